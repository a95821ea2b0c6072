// Removes `#` comments from YAML, a shell script or an ignore file, for a rough search of what is left.

export const withoutComments = (text: string): string => text.replace(/(?:^|\s)#.*/gm, "");
