/** The table of commands, which `cargo xtask site` writes as a module. */

export interface Option {
  name: string;
  flag: string;
  label: string;
  help: string;
  kind: "switch" | "whole" | "wholes" | "choice" | "seconds" | "part" | "text" | "formula" | "file";
  /** A sample of its value, or a letter for it. */
  placeholder: string;
  choices: string[];
  default: string | null;
  /** The options that cannot go with it, and `input` for the ideal. */
  excludes: string[];
  /** Whether it describes the ring or the input, and means the same to every command. */
  shared: boolean;
}

export interface Command {
  name: string;
  title: string;
  subject: string;
  help: string;
  ideals: number;
  options: Option[];
}

export const commands: Command[];
