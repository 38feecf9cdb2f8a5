// Asks the debugger for something on the user's behalf.

import * as vscode from "vscode";

/** If it is refused, the user is told why, and there is no result. */
export async function request<Body>(
  session: vscode.DebugSession | undefined,
  command: string,
  args: object,
): Promise<Body | undefined> {
  try {
    return await session?.customRequest(command, args);
  } catch (thrown) {
    void vscode.window.showInformationMessage((thrown as Error).message);
    return undefined;
  }
}
