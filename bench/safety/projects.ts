import { APPLICATIONS } from "./projects/applications.ts";
import { LIBRARIES } from "./projects/libraries.ts";
import type { Project } from "./projects/project.ts";

export type { Project };

export const PROJECTS: Project[] = [...APPLICATIONS, ...LIBRARIES];
