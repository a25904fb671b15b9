export const PROJECT_EXTENSION = ".weighbridge";

export const isProjectName = (name: string): boolean => name.toLowerCase().endsWith(PROJECT_EXTENSION);

export const withProjectExtension = (name: string): string => (isProjectName(name) ? name : name + PROJECT_EXTENSION);

export const withoutProjectExtension = (name: string): string =>
  isProjectName(name) ? name.slice(0, -PROJECT_EXTENSION.length) : name;
