"use server";

import { requireActor } from "@/app/auth";

export async function withNoRule() {
  return {};
}

export async function withNoRoleCheck() {
  return { result: await requireActor() };
}
