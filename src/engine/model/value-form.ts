/** The ways in which a command can show the value of an expression. */
export type ValueForm = "value" | "table" | "html";
