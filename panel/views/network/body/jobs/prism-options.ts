// Prism reads these as it loads. In a worker it would otherwise take each message for its own.
Object.assign(globalThis, { Prism: { manual: true, disableWorkerMessageHandler: true } });
