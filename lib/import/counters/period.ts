/** A row in the units of the models. NaN is a value that it lacks. */
export interface Period {
  /** Tells the rows of one file from those of another. */
  file: object | undefined;
  minute: number;
  minutes: number;
  /** Set for a total whose `minutes`, under an hour, are only the usual step of its file. */
  mayBeHour: boolean;
  /** How many of the file's rows it stands for. */
  weight: number;
  megabits: number;
  utilisation: number;
  userMbps: number;
  blocks: number;
  availability: number;
}
