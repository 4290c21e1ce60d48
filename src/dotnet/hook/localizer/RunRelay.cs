using System;
using System.Diagnostics;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;

namespace Locsync;

/// <summary>
/// The <c>dotnet watch</c> of SDK 10 starts <c>dotnet run -e DOTNET_STARTUP_HOOKS=…</c> with its own hooks alone, which
/// drops every other. So that <c>dotnet run</c> starts over, before its <c>Main</c>, with the inherited hooks added.
/// </summary>
public static class RunRelay
{
    private const string Variable = "DOTNET_STARTUP_HOOKS";

    /// <summary>Returns only where there is nothing to add.</summary>
    public static void KeepInheritedHooks()
    {
        var arguments = Environment.GetCommandLineArgs();
        var at = Array.FindIndex(arguments, each => each.StartsWith($"{Variable}=", StringComparison.Ordinal));
        if (at < 1 || arguments[at - 1] != "-e") return;
        var given = arguments[at][(Variable.Length + 1)..].Split(Path.PathSeparator);
        var dropped = (Environment.GetEnvironmentVariable(Variable) ?? "").Split(Path.PathSeparator).Except(given).ToList();
        if (dropped.Count == 0) return;

        arguments[at] = string.Join(Path.PathSeparator, dropped.Prepend(arguments[at]));
        arguments[0] = Environment.ProcessPath!;
        if (OperatingSystem.IsWindows()) RunAndExit(arguments);
        // The process keeps its id, so it gets the signals that dotnet watch sends.
        execv(arguments[0], [.. arguments, null]);
        throw new IOException($"{arguments[0]} cannot be started again: {Marshal.GetLastPInvokeErrorMessage()}.");
    }

    private static void RunAndExit(string[] arguments)
    {
        // The console gives Ctrl+C to the child too, and this process must last as long as that one.
        Console.CancelKeyPress += (_, press) => press.Cancel = true;
        using var child = Process.Start(arguments[0], arguments[1..]);
        child.WaitForExit();
        Environment.Exit(child.ExitCode);
    }

    [DllImport("libc", SetLastError = true)]
    private static extern int execv(string path, string?[] arguments);
}
