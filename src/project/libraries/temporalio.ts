import type { Library } from "./library.ts";

const CLIENT = "{Client,connect,*Handle,get_*_handle*,start_*}";
const CONVERTER = "{*Converter,*_converter,default}";
const TYPES = { takes: "classes", spreads: "records", lenient: true } as const;

/** It decodes each payload into the type that the receiving function's signature gives. */
export const temporalio: Library = {
  packages: ["temporalio"],
  docs: "https://github.com/temporalio/sdk-python",
  readers: [
    // Of a class, an activity is its `__call__`.
    { names: ["activity.defn"], arguments: [0, "fn"], takes: "all", spreads: "records" },
    { names: ["workflow.{run,signal,query,update}"], arguments: [0, "fn"], takes: "functions", spreads: "records" },
    // Its parameters' annotations are compared with those of `run`.
    { names: ["workflow.init"], arguments: [0], takes: "functions", lenient: true },
    {
      names: ["workflow.set_{signal,query,update}_handler", "workflow.set_dynamic_*_handler"],
      arguments: [0, 1, "handler"],
      takes: "functions",
      spreads: "records",
      lenient: true,
    },
    {
      names: [`${CLIENT}.{execute_*,start_*,get_*_handle*,query}`, "workflow.{execute,start}_*"],
      arguments: ["result_type", "output_type"],
      ...TYPES,
    },
    {
      names: [`${CONVERTER}.{from_payload,from_payloads,decode,decode_wrapper}`, "memo_value"],
      arguments: [1, "type_hint", "type_hints"],
      ...TYPES,
    },
    { names: ["value_to_type"], arguments: [0, "hint"], ...TYPES },
  ],
  inert: ["workflow.{defn,wait_condition}", "Worker", "Replayer", "*Error", "*Interceptor", "RetryPolicy"],
  quiet: ["activity.defn", "workflow.{defn,init,run,signal,query,update}"],
  otherwise: "unknown",
};
