// The examples, lessons and exercises that ship with the page.

import { readFileSync } from "node:fs";
import type { State } from "./playground";

export interface Example {
  title: string;
  state: State;
  /** There is none in the views that only draw. */
  verdict?: string;
}

interface Lesson extends Example {
  try: { change: State; verdict?: string };
}

interface Exercise extends Example {
  right: string;
  wrong: string;
}

function read(name: string): unknown {
  return JSON.parse(readFileSync(`web/examples/${name}.json`, "utf8"));
}

function sections(name: string): Example[] {
  return (read(name) as { examples: Example[] }[]).flatMap((section) => section.examples);
}

export const GALLERY = sections("gallery");
export const SYNTAX = sections("syntax");
export const TOUR = read("tour") as Lesson[];
export const EXERCISES = read("exercises") as Exercise[];
