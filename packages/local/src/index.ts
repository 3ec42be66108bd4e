export { ownerOf, savedSettings } from "./data-folder.ts";
export { type AwsCall, type LocalAws, startLocalAws } from "./emulators/local-aws.ts";
export { queueArnOf } from "./emulators/resources.ts";
export type { Email } from "./emulators/ses.ts";
export * from "./local-service.ts";
export { StartError } from "./loopback.ts";
export { sqsEventOf } from "./runtime/poller.ts";
export { LOCAL_SALESPERSON } from "./runtime/web.ts";
