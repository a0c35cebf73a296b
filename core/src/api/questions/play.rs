//! The user against a controller or a counter-strategy, round by round.

use alloc::format;
use alloc::string::ToString;
use alloc::vec::Vec;

use crate::api::export::react;
use crate::api::inquiry::{Inquiry, Outcome, refuse};
use crate::api::wording::{code, count};
use crate::api::{Lasso, Picture, PictureKind, Step};
use crate::synth::Machine;

impl Inquiry<'_> {
    pub(super) fn play(&mut self, machine: &Machine, title: &str, moves_first: bool) -> Outcome {
        let (reads, writes) = (self.names(&machine.reads), self.names(&machine.writes));
        let (mut state, mut rounds) = (0, Vec::new());
        for chosen in &self.request.moves {
            if let Some(foreign) = chosen.iter().find(|name| !reads.contains(name)) {
                return refuse(format!("{} is not yours to set in this game.", code(foreign)));
            }
            let read = self.letter(chosen);
            let reaction = react(&self.formulas, &machine.states[state], &read, self.budget)?;
            let props = [self.names(&read), self.names(&reaction.writes)].concat();
            rounds.push(Step { props, state: Some(state.to_string()), ..Step::default() });
            state = reaction.target;
        }

        if self.wants("machine") {
            let picture = self.machine_picture(machine, title, moves_first, Some(state));
            self.response.pictures.push(picture);
        }
        if self.wants("play") && !rounds.is_empty() {
            let play = Lasso {
                prefix: rounds.clone(),
                propositions: [&reads[..], &writes].concat(),
                ..Lasso::default()
            };
            let mut timeline = self.timeline(&play, "The play so far");
            timeline.columns.iter_mut().for_each(|column| column.key = format!("machine-{}", column.state));
            for (first, heading) in [(0, "you".into()), (reads.len(), title.to_lowercase())] {
                timeline.rows.get_mut(first).into_iter().for_each(|row| row.heading.clone_from(&heading));
            }
            let picture = Picture::titled("play", PictureKind::Lasso, timeline.title.clone());
            self.show(
                Picture { states: rounds.len(), caption: count(rounds.len(), "round"), ..picture },
                || timeline.draw(),
            );
        }
        let opening = moves_first.then(|| self.names(&machine.states[state][0].writes));
        let summary = self.response.machine.get_or_insert_default();
        (summary.rounds, summary.current, summary.opening) =
            (rounds, Some(format!("machine-{state}")), opening);
        Ok(())
    }
}
