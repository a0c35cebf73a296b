# shellcheck shell=bash
# Sourced by the other scripts. Each `need_*` function installs one tool if it is missing, and says so.
# Rust and Python tools go to ~/.cache/pldl, npm packages to tests/browser/node_modules, and system packages through apt-get.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

WASM=wasm32-unknown-unknown
TRUNK_VERSION=0.21.14
GECKODRIVER_VERSION=0.37.1
CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/pldl
LINTERS=$CACHE/python
NODE_MODULES=$PWD/tests/browser/node_modules
# The user's own Trunk comes before one that was installed here.
TRUNK=$(command -v trunk || true)
PATH=$CACHE/tools/bin:$CACHE/node/node_modules/.bin:$NODE_MODULES/.bin:$PATH

say() { printf '==> %s\n' "$*" >&2; }
fail() { say "$@" && exit 1; }
have() { command -v "$1" >/dev/null; }

apt_install() {
  have apt-get || fail "Please install $* and run this again."
  say "Installing the Debian packages $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [[ $(id -u) == 0 ]] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -qq -y --no-install-recommends "$@" >&2
}

# Unoptimised tools build in half the time and are fast enough.
cargo_install() {
  say "Installing $1 into $CACHE/tools (some minutes, once)"
  cargo install --debug --config profile.dev.debug=false --root "$CACHE/tools" "$@"
}

# Installs a version of a Rust program. Conda-forge has it ready-made, which saves minutes where micromamba is at hand.
install_program() {
  if have micromamba; then
    say "Installing $1 $2 from conda-forge into $CACHE/$1"
    mkdir -p "$CACHE/tools/bin"
    micromamba create --quiet --yes --prefix "$CACHE/$1" --override-channels --channel conda-forge "$1=$2" >&2 &&
      ln -sf "$CACHE/$1/bin/$1" "$CACHE/tools/bin/" && return
  fi
  cargo_install "$1@$2" --locked
}

# Defines what `for_wasm` adds to the environment. Rustup's own target is the first choice.
need_wasm_target() {
  have cargo || fail "Please install Rust first: https://rustup.rs"
  wasm_environment=() wasm_flags=
  [[ -d $(rustc --print target-libdir --target $WASM) ]] && return
  if [[ ! -d $(debian_sysroot) ]] && have rustup; then
    say "Adding the target $WASM with rustup"
    rustup target add $WASM && return
    say "Rustup cannot fetch it, so Debian's compiler takes over for wasm"
  fi
  use_debian_compiler
}

debian_sysroot() { echo "$CACHE/sysroot-$(/usr/bin/rustc --version 2>/dev/null | cut -d' ' -f2)"; }

# Debian packages a compiler together with the sources of its standard library, which can be built for wasm.
use_debian_compiler() {
  local packages=(rustc-web cargo-web rust-web-src rust-web-clippy)
  dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
  [[ -d $(debian_sysroot) ]] || build_debian_sysroot

  local linker
  linker=$(find "$(rustc --print sysroot)/lib/rustlib" -name rust-lld | head -n 1)
  [[ -n $linker ]] || fail "Linking wasm needs rust-lld, which comes with a toolchain from https://rustup.rs."
  wasm_flags="--sysroot $(debian_sysroot)"
  wasm_environment=(
    "PATH=$CACHE/tools/bin:/usr/bin:$PATH"
    RUSTC=/usr/bin/rustc
    RUSTDOC=/usr/bin/rustdoc
    # Two compilers would keep rebuilding each other's files in one directory.
    "CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}/debian"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$linker"
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=$wasm_flags"
  )
}

build_debian_sysroot() {
  say "Building the standard library for wasm into $(debian_sysroot) (a minute or two, once)"
  mkdir -p "$CACHE"
  local scratch libraries
  scratch=$(mktemp -d "$CACHE/scratch.XXXXXX")
  libraries=$scratch/sysroot/lib/rustlib/$WASM/lib
  mkdir -p "$libraries"
  /usr/bin/cargo init --quiet --lib --vcs none --name placeholder "$scratch"
  # Link-time optimisation needs the bitcode.
  RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes /usr/bin/cargo build --release \
    --manifest-path "$scratch/Cargo.toml" --target-dir "$scratch/target" --target $WASM \
    -Zbuild-std=std,panic_abort,test
  find "$scratch/target/$WASM/release/deps" -name 'lib*.r*' ! -name 'libplaceholder*' -exec cp {} "$libraries" \;
  mv "$scratch/sysroot" "$(debian_sysroot)"
  rm -rf "$scratch"
}

# Runs a command with the compiler that can build for wasm.
for_wasm() {
  env ${wasm_environment[@]+"${wasm_environment[@]}"} "$@"
}

# The tool and the crate must be of exactly one version.
need_wasm_bindgen() {
  local version
  version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
  [[ $(wasm-bindgen --version 2>/dev/null) == "wasm-bindgen $version" ]] || cargo_install "wasm-bindgen-cli@$version"
}

# Version 0.21 is the first that takes a Cargo profile, and a linter of the same name answers otherwise.
is_trunk() { [[ $("$1" --version 2>/dev/null) =~ ^trunk\ (0\.2[1-9]|0\.[3-9][0-9]|[1-9]) ]]; }

need_trunk() {
  is_trunk "$TRUNK" && return
  TRUNK=$CACHE/tools/bin/trunk
  is_trunk "$TRUNK" || install_program trunk $TRUNK_VERSION
}

# Trunk would download wasm-bindgen from GitHub, which not every machine reaches, so that is installed here.
run_trunk() {
  need_wasm_target
  need_trunk
  [[ " $* " =~ \ (-h|--help)\  ]] || need_wasm_bindgen
  # Trunk refuses the usual NO_COLOR=1.
  if [[ -n ${NO_COLOR:-} ]]; then NO_COLOR=true; else unset NO_COLOR; fi
  for_wasm TRUNK_SKIP_VERSION_CHECK=true "$TRUNK" "$@"
}

# Whether the output folder holds more than a site. Trunk would delete that, as it empties the folder.
# Sets `dist` to the folder that the arguments name, and `options` to all other arguments.
dist_has_other_files() {
  local own=(index.html icon.svg offline.js 'pldl-web*.js' 'pldl-web*.wasm' .stage .DS_Store) others=() name
  dist=dist options=()
  while (($#)); do
    case $1 in
      -d | --dist) dist=${2:?"$1 needs a folder"} && shift ;;
      -d=* | --dist=*) dist=${1#*=} ;;
      -d*) dist=${1#-d} ;;
      *) options+=("$1") ;;
    esac
    shift
  done
  for name in "${own[@]}"; do others+=(! -name "$name"); done
  [[ -d $dist && -n $(find "$dist/" -mindepth 1 -maxdepth 1 "${others[@]}") ]]
}

need_node_packages() {
  have npm || apt_install nodejs npm
  if (($(node -p 'parseInt(process.versions.node)') < 20)); then
    say "Installing Node.js 22 into $CACHE/node, as the system's is older than 20"
    npm install --silent --prefix "$CACHE/node" node@22
    hash -r
  fi
  if ! cmp -s tests/browser/package-lock.json "$NODE_MODULES/.installed"; then
    say "Installing Playwright, Selenium, axe-core, TypeScript and ESLint into $NODE_MODULES"
    npm ci --prefix tests/browser --no-audit --no-fund
    cp tests/browser/package-lock.json "$NODE_MODULES/.installed"
  fi
}

# Sets CHROMIUM to the browser's path, unless the user has.
need_chromium() {
  if [[ -z ${CHROMIUM:-} ]]; then
    have chromium || have chromium-browser || have google-chrome || apt_install chromium
    CHROMIUM=$(command -v chromium || command -v chromium-browser || command -v google-chrome)
  fi
  export CHROMIUM
}

need_chromedriver() { have chromedriver || apt_install chromium-driver; }

# Sets FIREFOX and GECKODRIVER for the tests, or fails.
need_firefox() {
  have firefox-esr || have firefox || (apt_install firefox-esr) || return
  have geckodriver || install_program geckodriver $GECKODRIVER_VERSION || return
  # The driver itself finds a browser that is named `firefox`.
  FIREFOX=$(command -v firefox-esr || true) GECKODRIVER=$(command -v geckodriver)
  export FIREFOX GECKODRIVER
}

# Sets WEBKITDRIVER to its path, or fails. WebKit has no headless mode, so it gets a virtual screen.
need_webkit() {
  { have WebKitWebDriver && have Xvfb; } || (apt_install webkit2gtk-driver xvfb) || return
  WEBKITDRIVER=$(command -v WebKitWebDriver)
  export WEBKITDRIVER
}

need_shellcheck() { have shellcheck || apt_install shellcheck; }

need_python() { have python3 || apt_install python3; }

need_python_linters() {
  local wanted=(mypy==2.4.1 ruff==0.17.5)
  [[ $(cat "$LINTERS/.installed" 2>/dev/null) == "${wanted[*]}" ]] && return
  python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
  say "Installing mypy and ruff into $LINTERS"
  python3 -m venv --clear "$LINTERS"
  "$LINTERS/bin/pip" install --quiet --disable-pip-version-check "${wanted[@]}"
  echo "${wanted[*]}" >"$LINTERS/.installed"
}

# Builds the site and runs a project of tests/browser/playwright.config.ts on it.
in_browser() {
  need_node_packages
  need_chromium
  scripts/build
  playwright test --config tests/browser --project "$@"
}
