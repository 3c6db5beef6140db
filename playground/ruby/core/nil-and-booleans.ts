import { RHash } from "../hash.ts";
import { methods } from "../native.ts";
import { float, frozen, str, truthy } from "../values.ts";

export const LOGIC = methods<boolean | null>({
  "& 1": (_rt, self, [other]) => truthy(self) && truthy(other),
  "| 1": (_rt, self, [other]) => truthy(self) || truthy(other),
  "^ 1": (_rt, self, [other]) => truthy(self) !== truthy(other),
  "!": (_rt, self) => !self,
  "=== 1": (_rt, self, [other]) => self === other,
  to_s: (_rt, self) => frozen(str(String(self ?? ""))),
  inspect: (_rt, self) => String(self ?? "nil"),
});

export const NIL = methods({
  to_a: () => [],
  to_h: () => new RHash(),
  to_i: () => 0,
  to_f: () => float(0),
  "=~ 1": () => null,
});
