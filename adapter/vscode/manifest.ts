// The extension's package.json, made from the registry of dialects so that a new dialect needs no entry here.

import project from "../../package.json" with { type: "json" };
import { DIALECTS } from "../../src/entry/language.ts";
import { MEMBER_CONTEXT } from "../custom.ts";
import { COMMANDS, DEBUG_TYPE, HAS_SUSPECTS, LANGUAGES, OPEN_MEMORY_SETTING } from "./names.ts";

const IS_PROGRAM = `resourceLangId =~ /^(${LANGUAGES.join("|")})$/`;
const IS_DEBUGGING = `debugType == '${DEBUG_TYPE}'`;
const CAN_BE_ASKED = `variableEvaluateNamePresent || debugProtocolVariableMenuContext == '${MEMBER_CONTEXT}'`;
/** VS Code's own placeholder for the open file. */
const OPEN_FILE = `\${file}`;

const INTEGER = { type: ["integer", "string"], pattern: "^[-+]?[0-9]+$" };

const LAUNCH_FIELDS = {
  program: { type: "string", description: "The program to debug.", default: OPEN_FILE },
  cwd: { type: "string", description: "The folder that a relative program is found from." },
  dialect: { type: "string", enum: LANGUAGES, description: "The dialect, if the file does not tell." },
  set: {
    type: ["object", "array"],
    description: "The inputs, by name: integers, booleans or lists. Write an integer beyond 2^53 as a string.",
    additionalProperties: { type: ["integer", "boolean", "array", "string"], items: INTEGER },
    items: { type: "string", pattern: "=" },
    default: { n: 5 },
  },
  read: { type: ["array", "string"], description: "The values that `read` takes.", items: INTEGER, default: [3, 4] },
  spec: { type: "string", description: "A contract or a reference solution to check the run against." },
  findFailingInput: {
    type: "boolean",
    description: "Look for an input that breaks the program, and stop at the failure.",
    default: true,
  },
  inductive: {
    type: "boolean",
    description: "With findFailingInput, also start each loop from any state that meets its invariant.",
    default: true,
  },
  stopOnEntry: { type: "boolean", description: "Stop before the first command.", default: true },
  stopOnExit: { type: "boolean", description: "Stop at the end, so that you can still go back.", default: true },
};

const SAMPLE = {
  type: DEBUG_TYPE,
  request: "launch",
  name: "Debug the open IMP program",
  program: OPEN_FILE,
  stopOnExit: true,
};

export const MANIFEST = {
  name: project.name,
  displayName: "impdb: IMP debugger",
  publisher: "impdb",
  version: project.version,
  description: project.description,
  license: project.license,
  engines: { vscode: "^1.90.0" },
  categories: ["Debuggers", "Programming Languages", "Education"],
  // It runs nothing from the folder but IMP, which can reach neither files nor the network.
  capabilities: { untrustedWorkspaces: { supported: true } },
  main: "./extension.js",
  activationEvents: [`onDebugResolve:${DEBUG_TYPE}`, ...LANGUAGES.map((id) => `onLanguage:${id}`)],
  contributes: {
    languages: DIALECTS.map(({ id, name, extensions }) => ({
      id,
      aliases: [name],
      extensions,
      configuration: `./${id}.rules.json`,
    })),
    grammars: LANGUAGES.map((id) => ({ language: id, scopeName: `source.${id}`, path: `./${id}.grammar.json` })),
    breakpoints: LANGUAGES.map((language) => ({ language })),
    debuggers: [
      {
        type: DEBUG_TYPE,
        label: "IMP (impdb)",
        languages: LANGUAGES,
        configurationAttributes: { launch: { required: ["program"], properties: LAUNCH_FIELDS } },
        initialConfigurations: [SAMPLE],
        configurationSnippets: [
          { label: "IMP: debug the open program", body: { ...SAMPLE, program: `^"\\${OPEN_FILE}"` } },
        ],
      },
    ],
    commands: [
      { command: COMMANDS.debug, title: "Debug IMP Program", icon: "$(debug-alt)" },
      { command: COMMANDS.run, title: "Run IMP Program", icon: "$(play)" },
      { command: COMMANDS.test, title: "Find a Failing Input", category: "impdb", icon: "$(beaker)" },
      { command: COMMANDS.proof, title: "Check the Proof", category: "impdb" },
      { command: COMMANDS.suspect, title: "Go to the Next Suspect", category: "impdb" },
      { command: COMMANDS.change, title: "Show the Change", category: "impdb" },
      { command: COMMANDS.inputs, title: "Give Inputs…", category: "impdb" },
      { command: COMMANDS.showMemory, title: "Show Memory", category: "impdb", icon: "$(symbol-array)" },
      { command: COMMANDS.why, title: "Why this value?" },
    ],
    keybindings: [
      { command: COMMANDS.suspect, key: "ctrl+alt+u", when: HAS_SUSPECTS },
      { command: COMMANDS.change, key: "ctrl+shift+alt+u", when: HAS_SUSPECTS },
    ],
    menus: {
      "editor/title": [
        { command: COMMANDS.run, when: IS_PROGRAM, group: "navigation@1" },
        { command: COMMANDS.debug, when: IS_PROGRAM, group: "navigation@2" },
        { command: COMMANDS.test, when: IS_PROGRAM, group: "navigation@3" },
      ],
      "debug/toolBar": [{ command: COMMANDS.showMemory, when: IS_DEBUGGING }],
      "debug/variables/context": [
        { command: COMMANDS.why, when: `${IS_DEBUGGING} && (${CAN_BE_ASKED})`, group: "navigation" },
      ],
      commandPalette: [
        { command: COMMANDS.run, when: IS_PROGRAM },
        { command: COMMANDS.debug, when: IS_PROGRAM },
        { command: COMMANDS.test, when: IS_PROGRAM },
        { command: COMMANDS.proof, when: IS_PROGRAM },
        { command: COMMANDS.inputs, when: IS_PROGRAM },
        { command: COMMANDS.suspect, when: HAS_SUSPECTS },
        { command: COMMANDS.change, when: HAS_SUSPECTS },
        { command: COMMANDS.why, when: "false" },
      ],
    },
    // Names are short, so Enter after `b` would accept a longer word from some comment.
    configurationDefaults: Object.fromEntries(
      LANGUAGES.map((id) => [`[${id}]`, { "editor.acceptSuggestionOnEnter": "off" }]),
    ),
    configuration: {
      title: "impdb",
      properties: {
        [OPEN_MEMORY_SETTING]: {
          type: "boolean",
          default: true,
          description: "Open the Memory view at a program's first stop.",
        },
      },
    },
  },
};
