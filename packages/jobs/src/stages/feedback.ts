import { unexpected } from "../job-flow.ts";
import type { Message } from "../model/messages.ts";
import type { Invocation } from "../service.ts";

/** Stops mail to an address that bounced or complained, since SES suspends senders who carry on. */
export async function feedback(invocation: Invocation, message: Message): Promise<void> {
  if (message.kind !== "blocked") throw unexpected(message);
  await invocation.mailLog.block(message);
  await invocation.queues.send("live-notify", message);
  invocation.count("AddressesBlocked");
}
