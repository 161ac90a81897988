// zod would try `new Function`, which the content security policy forbids and reports. This is
// `z.config({ jitless: true })` without sending zod to every voter's phone.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });
