import { lazy } from "../result/lazy.tsx";

export const CheckboxForm = lazy("the form", async () => (await import("../form/checkbox-form.tsx")).CheckboxForm);
