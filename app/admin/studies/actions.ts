"use server";

import { act, leaveFor, showingChange } from "@/app/_support/act";
import { refuseField, type Answer } from "@/app/_support/attempt";
import { seenIn, textOf } from "@/components/forms/form-state";
import { STUDIES_PATH, studyPath } from "@/components/studies/paths";
import { countedLike } from "@/components/studies/shared-settings";
import { isolate } from "@/lib/common/isolate";
import { MAX_SLATE_NAME, studySettingsSchema, type StudySettings } from "@/lib/count/compare/settings";
import { matchWinnerList } from "@/lib/formats/winners/match";
import { parseInput } from "@/lib/platform/input";
import {
  changeStudySettings,
  createStudy,
  deleteStudy,
  getStudy,
  publishStudy,
  removeStudyFile,
  requireStudy,
  retryStudyFile,
  updateStudy,
  updateStudyFile,
  withdrawStudy,
} from "@/lib/studies";
import { placesOf } from "./load";

export async function create(_previous: unknown, data: FormData): Answer<string> {
  return act(data, ["title"], async (actor, typed) => (await createStudy(actor, typed)).id);
}

export async function describe(studyId: string, _previous: unknown, data: FormData): Answer {
  return act(data, ["title", "introduction"], async (actor, typed) => {
    await showingChange(updateStudy(actor, studyId, typed));
  });
}

export async function publish(studyId: string, _previous: unknown, data: FormData): Answer {
  return act(data, [], async (actor) => void (await showingChange(publishStudy(actor, studyId))));
}

export async function withdraw(studyId: string, _previous: unknown, data: FormData): Answer {
  return act(data, [], async (actor) => void (await showingChange(withdrawStudy(actor, studyId))));
}

export async function remove(studyId: string, _previous: unknown, data: FormData): Answer {
  return act(data, [], async (actor) => {
    await deleteStudy(actor, studyId);
    leaveFor(STUDIES_PATH);
  });
}

export async function annotate(studyId: string, file: number, _previous: unknown, data: FormData): Answer {
  return act(data, ["name", "note"], async (actor, typed) => {
    await showingChange(updateStudyFile(actor, studyId, file, typed));
  });
}

export async function retryFile(studyId: string, file: number, _previous: unknown, data: FormData): Answer {
  return act(data, [], async (actor) => void (await showingChange(retryStudyFile(actor, studyId, file))));
}

export async function removeFile(studyId: string, file: number, _previous: unknown, data: FormData): Answer {
  return act(data, [], async (actor) => {
    await removeStudyFile(actor, studyId, file);
    leaveFor(studyPath(studyId));
  });
}

function settingsIn(data: FormData): StudySettings {
  let sent: unknown;
  try {
    sent = JSON.parse(textOf(data, "settings"));
  } catch {
    refuseField("", "The settings did not arrive whole. Reload the page, and try again.");
  }
  return parseInput(studySettingsSchema, sent);
}

export async function saveSettings(
  studyId: string,
  file: number,
  _previous: unknown,
  data: FormData,
): Answer {
  return act(data, [], async (actor) => {
    await requireStudy(actor, studyId);
    const wanted = settingsIn(data);
    await changeStudySettings(actor, studyId, ({ number, name, settings }) => {
      if (number === file) {
        if (JSON.stringify(settings) === seenIn(data)) return wanted;
        refuseField("", "These settings have changed since this page was loaded. Reload it to see them.");
      }
      if (!data.has("everywhere")) return undefined;
      const unlike = `${isolate(name)} has another kind of ballot or other levels, so it cannot take these rules. Nothing was saved.`;
      return countedLike(wanted, settings) ?? refuseField("", unlike);
    });
    leaveFor(studyPath(studyId, "files", file));
  });
}

export async function saveWinners(studyId: string, _previous: unknown, data: FormData): Answer {
  return act(data, ["list", "name"], async (actor, typed) => {
    const { matched, problems } = matchWinnerList(typed.list, placesOf(await getStudy(actor, studyId)));
    if (problems.length > 0) refuseField("list", problems[0]);
    if (matched.length === 0) refuseField("list", "Give a ward and its winners on each line.");
    const name = typed.name.trim();
    if (!name || name.length > MAX_SLATE_NAME)
      refuseField("name", `Give the winners a name of up to ${MAX_SLATE_NAME} characters.`);
    await changeStudySettings(actor, studyId, ({ number, settings }) => {
      const levels = matched.find((found) => found.number === number)?.levels;
      // Differences are told against the first slate, so a replaced one keeps its place.
      const at = settings.slates.findIndex((slate) => slate.name === name);
      const place = at < 0 ? settings.slates.length : at;
      return levels && { ...settings, slates: settings.slates.toSpliced(place, 1, { name, levels }) };
    });
    leaveFor(studyPath(studyId));
  });
}
