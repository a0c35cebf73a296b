// The examples and lessons that ship with the page.

import type { State } from "./playground";
import { read } from "./repository";

export interface Example {
  title: string;
  state: State;
  /** There is none in the views that only draw. */
  verdict?: string;
}

interface Lesson extends Example {
  try: { change: State; verdict?: string };
}

function examples(name: string): unknown {
  return JSON.parse(read(`web/examples/${name}.json`));
}

function sections(name: string): Example[] {
  return (examples(name) as { examples: Example[] }[]).flatMap((section) => section.examples);
}

export const GALLERY = sections("gallery");
export const SYNTAX = sections("syntax");
export const TOUR = examples("tour") as Lesson[];
