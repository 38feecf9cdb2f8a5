// The impdb command: its arguments. Each subcommand is a bundle of its own, loaded only when it is chosen.

import { Command, CommanderError, Option } from "commander";
import manifest from "../package.json" with { type: "json" };
import { didYouMean, printable } from "../src/entry/language.ts";
import { lines, settings, settingsOrRange, valuesToRead, wholeNumber } from "./optionValues.ts";

const FIRST_STEPS = `To begin:
  impdb                          pick an example, and step through it
  impdb run sum.imp --set n=5    run a program on an input
  impdb test sum.imp             find an input on which it fails
  impdb why sum.imp s --set n=5  see where the value of s came from

\`impdb help run\` lists the options of run, and so on for each command.`;

const program = new Command("impdb")
  .description(manifest.description)
  .usage("[FILE] | COMMAND ...")
  .version(manifest.version)
  .showHelpAfterError("`impdb --help` lists the commands and their options.")
  .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
  .configureHelp({ subcommandTerm: (command) => `${command.name()} ${command.usage().replace(/^\[options\] ?/, "")}` })
  .addHelpText("after", `\n${FIRST_STEPS}`)
  .exitOverride();

const read = new Option("--read <values>", "the values that `read` takes, such as 3,4").argParser(valuesToRead);
const spec = new Option("--spec <file>", "check against this contract or reference solution");

function reading(name: string, summary: string, isDefault = false): Command {
  return program
    .command(name, { isDefault })
    .description(summary)
    .option("--dialect <id>", "the dialect, such as limp or klimp, if the file does not tell");
}

function running(name: string, summary: string, isDefault = false): Command {
  return reading(name, summary, isDefault)
    .option("--set <name=value>", "give an input, such as n=5 or a=[3,1,2]; repeatable", settings)
    .addOption(read)
    .addOption(spec);
}

const maxSteps = new Option("--max-steps <n>", "stop with an error after n steps").argParser(wholeNumber());

const output = new Option("-o, --output <path>", "write to this file, as UTF-8, and not to the screen");

function opening(command: Command): Command {
  return command
    .option("--at <step>", "open at this step", wholeNumber())
    .option("--break <line>", "set a breakpoint, and run to it unless --at is given; repeatable", lines)
    .option("--edit <name=value>", "change a variable at the step of --at; repeatable", settings)
    .option("--max-steps <n>", "open where the run ends, or at step n if it has not ended by then", wholeNumber());
}

program.commandsGroup("Find and mend a mistake:");

opening(running("debug [file]", "step through a program (the default)", true))
  .option("--ascii", "draw marks and borders in ASCII")
  .option("--no-mouse", "leave the mouse to the terminal, so that it selects text")
  .allowExcessArguments()
  .action(async (file, options, { args }: Command) => {
    if (args.length > 1) {
      const names = program.commands.map((each) => each.name());
      program.error(`error: \`${file}\` is not a command; ${didYouMean(file, names) ?? "the debugger takes one file"}`);
    }
    return (await import("./commands/debug.ts")).main(file, options);
  });

running("run <file>", "run a program, and print its final memory")
  .option("--json", "print one JSON object")
  .addOption(maxSteps)
  .option("--optimize", "fold constants and drop dead code first")
  .option("--edit <name=value>", "change a variable on the way; repeatable", settings)
  .option("--at <step>", "the step at which --edit does so (default: 0)", wholeNumber())
  .action(async (file, options) => (await import("./commands/run.ts")).main(file, options));

reading("test <files...>", "find an input on which each program fails")
  .option(
    "--set <name=value>",
    "hold an input at a value, or within a range such as n=1..9; repeatable",
    settingsOrRange,
  )
  .addOption(read)
  .addOption(spec)
  .option("--runs <n>", "try n inputs (default: 2000)", wholeNumber(1))
  .option("--seed <n>", "try other random inputs", wholeNumber())
  .option("--max-steps <n>", "give up on a run after n steps (default: 100000)", wholeNumber(1))
  .option("--inductive", "also check the proof: each invariant, and each assertion in braces")
  .option("--suspects", "name the lines to look at also when there are several files")
  .option("--show-change", "print the change that helps on each of those lines")
  .addOption(new Option("--format <format>", "how to report").choices(["text", "json", "csv"]).default("text"))
  .addOption(output)
  .action(async (files, options) => (await import("./commands/test.ts")).main(files, options));

running("why <file> [expression]", "list the causes of a value, or of an error")
  .option("--at <step>", "ask at this step, and not where the run ends", wholeNumber())
  .option("--depth <n>", "follow the causes through n computations (default: 2)", wholeNumber())
  .option("--json", "print one JSON object")
  .addOption(maxSteps)
  .action(async (file, expression, options) => (await import("./commands/why.ts")).main(file, expression, options));

running("check <files...>", "report errors and warnings, without running")
  .addOption(new Option("--format <format>", "how to report").choices(["text", "line", "json"]).default("text"))
  .action(async (files, options) => (await import("./commands/check.ts")).main(files, options));

program.commandsGroup("For a course:");

running("trace <file>", "print a trace table, by step or by pass")
  .addOption(
    new Option("--format <format>", "the table's format")
      .choices(["table", "csv", "markdown", "jsonl"])
      .default("table"),
  )
  .option("--vars <a,b>", "show only these variables")
  .option("--passes [line]", "one row for each pass of the loop on this line, or of the first loop", wholeNumber(1))
  .addOption(new Option("--calls", "one row for each call, as a tree").conflicts(["passes", "vars"]))
  .addOption(output)
  .addOption(maxSteps)
  .action(async (file, options) => (await import("./commands/trace.ts")).main(file, options));

running("derive <file>", "print the run's derivation, as textbooks draw it")
  .addOption(new Option("--style <style>", "the semantics").choices(["big", "small", "small-skip"]).default("big"))
  .addOption(new Option("--format <format>", "how to write it").choices(["text", "latex", "jsonl"]).default("text"))
  .addOption(output)
  .option("--width <n>", "fit text to n columns (default: the terminal's, or 80)", wholeNumber(0, 100_000))
  .option("--max-steps <n>", "stop with an error after n steps (default: 100000)", wholeNumber())
  .action(async (file, options) => (await import("./commands/derive.ts")).main(file, options));

opening(running("page [file]", "write the debugger as one HTML file"))
  .option("-o, --output <path>", "where to write it (default: the file's name with .html, or impdb.html)")
  .option("--no-changes", "never show the change that helps on a suspect's line")
  .action(async (file, options) => (await import("./commands/page.ts")).main(file, options));

program.commandsGroup("Other commands:");

reading("ast <file>", "print the syntax tree")
  .option("--json", "print it as JSON")
  .option("--optimize", "print the optimized tree")
  .action(async (file, options) => (await import("./commands/ast.ts")).main(file, options));

running("repl [file]", "type commands, and see what each one changes").action(async (file, options) =>
  (await import("./commands/repl.ts")).main(file, options),
);

program
  .command("dap")
  .description("debug in an editor, by the Debug Adapter Protocol")
  .option("--port <n>", "listen on 127.0.0.1 instead; 0 picks a free port", wholeNumber(0, 65535))
  .action(async (options) => (await import("./commands/dap.ts")).main(options));

program
  .command("lsp")
  .description("check in an editor, by the Language Server Protocol")
  .action(async () => (await import("./commands/lsp.ts")).main());

program.helpCommand("help [command]", "list a command's options");

program.parseAsync().catch((thrown: unknown) => {
  if (!(thrown instanceof CommanderError)) throw thrown;
  process.exitCode = thrown.exitCode === 0 ? 0 : 2;
});
