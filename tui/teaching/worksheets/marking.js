// Marks a worksheet. Each box carries the pattern of its right answers, which marking.py describes.
"use strict";

const CLOSING = new Map([["{", "}"], ["[", "]"], ["(", ")"]]);

/** Returns whether a typed text is right. It is read as words and signs, so spaces only keep words apart. */
function isRight(typed, pattern, mindsCase) {
  const split = (text) =>
    (mindsCase ? text : text.toLowerCase()).normalize().match(/[\p{L}\p{M}\p{N}]+|\S/gu) ?? [];

  // Each of these yields every place at which a match that starts at `at` can end.
  function* whole(pattern, words, at, isMember) {
    for (const form of pattern.forms.map(split)) {
      if (form.every((word, i) => word === words[at + i])) yield at + form.length;
    }
    const closing = CLOSING.get(words[at]);
    for (const members of pattern.lists ?? []) {
      yield* runTogether(pattern, members, words, at);
      // Without its brackets, a set within a set could not be told from its neighbours.
      if (!isMember) yield* series(pattern, members, words, at);
      if (!closing) continue;
      for (const reading of [series, runTogether]) {
        for (const end of reading(pattern, members, words, at + 1)) {
          if (words[end] === closing) yield end + 1;
        }
      }
    }
  }

  function* series(pattern, members, words, at) {
    const tried = new Set();
    for (const [i, member] of members.slice(0, pattern.ordered ? 1 : undefined).entries()) {
      if (tried.has(member.forms[0])) continue;
      tried.add(member.forms[0]);
      const rest = members.filter((_, other) => other !== i);
      for (const end of new Set(whole(member, words, at, true))) {
        if (!rest.length) yield end;
        else if ([",", ";"].includes(words[end])) yield* series(pattern, rest, words, end + 1);
        if (rest.length) yield* series(pattern, rest, words, end);
      }
    }
  }

  function* runTogether(pattern, members, words, at) {
    const letters = [...(words[at] ?? "")];
    if (pattern.letters && [...series(pattern, members, letters, 0)].includes(letters.length)) yield at + 1;
  }

  const words = split(typed);
  return [...whole(pattern, words, 0, false)].includes(words.length);
}

function showVerdict(box, verdict) {
  box.parentElement.dataset.verdict = verdict;
  box.setAttribute("aria-invalid", verdict === "wrong");
}

/** Marks each box of a sheet, and returns the score in words. */
function mark(sheet) {
  let earned = 0, possible = 0, mistakes = 0;
  for (const box of sheet.querySelectorAll("[data-right]")) {
    const counts = "counts" in box.dataset;
    if (!counts && !box.value.trim()) continue;
    const right = isRight(box.value, JSON.parse(box.dataset.right), "mindsCase" in sheet.dataset);
    showVerdict(box, right ? "right" : "wrong");
    if (counts) possible += 1;
    if (counts && right) earned += 1;
    if (!counts && !right) mistakes += 1;
  }
  const score = `${Math.max(earned - mistakes, 0)} of ${possible}`;
  return mistakes ? `${score} (${mistakes} off for cells that could be empty)` : score;
}

const keys = document.querySelectorAll(".key");
document.querySelectorAll(".sheet").forEach((sheet, number) => {
  const score = sheet.querySelector("output"), key = keys[number];
  key.classList.add("folded");
  sheet.querySelector(".mark").onclick = () => (score.value = mark(sheet));
  sheet.querySelector(".unfold").onclick = () => {
    key.classList.remove("folded");
    key.scrollIntoView();
  };
  sheet.oninput = ({ target }) => {
    if (!target.dataset.right) return;
    showVerdict(target, "");
    score.value = "";
  };
});
