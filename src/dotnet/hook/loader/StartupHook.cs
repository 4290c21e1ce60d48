using System;
using System.IO;
using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Text;

/// <summary>
/// Every .NET process under <c>locsync watch</c> runs this before its <c>Main</c>, and dies if it throws. So it is built
/// for .NET Standard, which every runtime loads, and brings in the localizer only in an ASP.NET Core application.
/// </summary>
internal static class StartupHook
{
    private const int OldestRuntime = 8;

    public static void Initialize()
    {
        // The daemon's port and token.
        var address = Environment.GetEnvironmentVariable("LOCSYNC_HOOK")?.Split(' ');
        if (address?.Length != 2 || !int.TryParse(address[0], out var port)) return;
        Action<string> reportFault = cause => ReportFault(port, address[1], cause);
        try
        {
            if (!IsPartOfSdk())
            {
                if (IsWebApplication()) Call("Installer", "Install", port, address[1], reportFault);
            }
            else if (IsRunWithOtherHooks())
            {
                Call("RunRelay", "KeepInheritedHooks");
            }
        }
        catch (Exception error)
        {
            reportFault(error.GetBaseException().Message);
        }
    }

    private static void Call(string type, string method, params object[] arguments) =>
        Assembly.LoadFrom(FindLocalizer()).GetType($"Locsync.{type}", throwOnError: true)!.GetMethod(method)!.Invoke(null, arguments);

    private static bool IsRunWithOtherHooks()
    {
        var arguments = Environment.GetCommandLineArgs();
        return arguments.Length > 1 && arguments[1] == "run" && Array.Exists(arguments, each => each.StartsWith("DOTNET_STARTUP_HOOKS="));
    }

    private static bool IsWebApplication() =>
        AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES") is string paths && paths.Contains("Microsoft.AspNetCore.dll");

    /// <summary>MSBuild, the compiler, or <c>dotnet watch</c>, which has a web server of its own.</summary>
    private static bool IsPartOfSdk()
    {
        // The runtime is in <root>/shared/Microsoft.NETCore.App/<version>.
        var runtime = Path.GetDirectoryName(typeof(object).Assembly.Location);
        if (string.IsNullOrEmpty(runtime)) return false;
        var sdks = Path.GetFullPath(Path.Combine(runtime, "..", "..", "..", "sdk")) + Path.DirectorySeparatorChar;
        return AppContext.BaseDirectory.StartsWith(sdks, StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>There is a build for each installed runtime. A self-contained application may have a later one.</summary>
    private static string FindLocalizer()
    {
        var folder = Path.GetDirectoryName(typeof(StartupHook).Assembly.Location)!;
        for (var major = Environment.Version.Major; major >= OldestRuntime; major--)
        {
            var path = Path.Combine(folder, $"Locsync.Localizer.{major}.dll");
            if (File.Exists(path)) return path;
        }
        throw new NotSupportedException(
            $"The application runs on .NET {Environment.Version.Major}, and the hook needs an installed .NET {OldestRuntime} or later.");
    }

    private static void ReportFault(int port, string token, string cause)
    {
        try
        {
            using var client = new TcpClient();
            client.Connect(IPAddress.Loopback, port);
            var line = Encoding.UTF8.GetBytes($"{token} {cause.Replace('\r', ' ').Replace('\n', ' ')}\n");
            client.GetStream().Write(line, 0, line.Length);
        }
        catch (Exception)
        {
            // The daemon has gone, so there is nobody to tell.
        }
    }
}
