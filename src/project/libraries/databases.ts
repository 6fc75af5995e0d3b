import type { Library } from "./library.ts";

/** Drivers. Most are compiled, so their installed source cannot show that they read no annotation. */
export const databases: Library[] = [
  { packages: ["asyncpg"], docs: "https://magicstack.github.io/asyncpg/", otherwise: "inert" },
  { packages: ["bson", "gridfs", "pymongo"], docs: "https://pymongo.readthedocs.io/", otherwise: "inert" },
  { packages: ["fakeredis"], docs: "https://fakeredis.readthedocs.io/", otherwise: "inert" },
  {
    packages: ["psycopg", "psycopg2"],
    docs: "https://www.psycopg.org/",
    registers: ["register_*"],
    otherwise: "inert",
  },
  { packages: ["pymysql"], docs: "https://pymysql.readthedocs.io/", otherwise: "inert" },
];
