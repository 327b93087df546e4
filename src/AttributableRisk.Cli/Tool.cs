using System.CommandLine;

namespace AttributableRisk;

internal static class Tool
{
    public static RootCommand Command() => new("What share of a disease is due to an exposure, and how sure can we be?")
    {
        new EstimateCommand(), NotebookCommands.Run(), NotebookCommands.Book(), NewCommand.Create(), JupyterCommand.Create(),
    };

    /// <summary>Writes beside the target and then renames, so a failure loses nothing.</summary>
    public static void WriteFile(string path, string text, bool overwrite = true)
    {
        string target = File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path : path, beside = $"{target}.{Environment.ProcessId}.tmp";
        try
        {
            File.WriteAllText(beside, text);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(beside, File.GetUnixFileMode(target));
            }

            File.Move(beside, target, overwrite);
        }
        finally
        {
            if (File.Exists(beside))
            {
                File.Delete(beside);
            }
        }
    }
}
