using System.Diagnostics;
using System.Text.RegularExpressions;

namespace AttributableRisk.Tests;

/// <summary>The repository's files, and its tool as a process.</summary>
internal static class Checkout
{
    public static readonly string Root = Find(AppContext.BaseDirectory);

    public static string Tool =>
        Path.Combine(
            Root,
            "artifacts",
            "bin",
            "AttributableRisk.Cli",
            new DirectoryInfo(AppContext.BaseDirectory).Name,
            "attrisk.dll"
        );

    public static string DataFile(string name) => Path.Combine(Root, "notebooks", "data", name + ".csv");

    /// <summary>As a shell splits a line, with single quotes only.</summary>
    public static IEnumerable<string> Words(string flags) =>
        Regex.Matches(flags, @"'([^']*)'|(\S+)").Select(word => word.Groups[1].Value + word.Groups[2].Value);

    /// <summary>
    /// The tool optimises loops at once, for large files. With a small one that only slows its start.
    /// </summary>
    public static (int Exit, string Out, string Error) Attrisk(params string[] arguments) =>
        Run("dotnet", [Tool, .. arguments], environment: new() { ["DOTNET_TC_QuickJitForLoops"] = "1" });

    public static (int Exit, string Out, string Error) Run(
        string program,
        string[] arguments,
        string folder = null,
        byte[] input = null,
        Dictionary<string, string> environment = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder ?? Root,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        using var process = Process.Start(start);
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        if (!process.WaitForExit(TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"{program} {string.Join(' ', arguments)} did not end.");
        }

        return (process.ExitCode, output.Result, error.Result);
    }

    private static string Find(string folder) =>
        File.Exists(Path.Combine(folder, "AttributableRisk.Notebooks.sln"))
            ? folder
            : Find(Path.GetDirectoryName(folder));
}

internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("attrisk-").FullName;

    public string this[string name] => Path.Combine(Folder, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(this[name], text);
        return this[name];
    }

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
