using System.CommandLine;
using System.Text;
using AttributableRisk;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
Work.HostProgress = _ => Console.IsErrorRedirected ? null : new ProgressBar(Console.Error);
try
{
    ParseResult parsed = Tool.Command().Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    if (parsed.Errors.Count > 0 && args.Length > 0 && parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
    {
        string command = parsed.CommandResult.Command is RootCommand ? "" : parsed.CommandResult.Command.Name + " ";
        Console.Error.WriteLine($"{string.Join('\n', parsed.Errors.Select(error => "attrisk: " + error.Message))}\nSee: attrisk {command}--help");
        return 2;
    }

    return parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false });
}
catch (Exception error) when (error is ArgumentException or InvalidDataException or IOException or UnauthorizedAccessException or InvalidOperationException)
{
    string suffix = error is ArgumentException { ParamName: { } name } ? $" (Parameter '{name}')" : "\0";
    Console.Error.WriteLine("attrisk: " + Show.OneLine(error.Message.Replace(suffix, "", StringComparison.Ordinal)));
    return 1;
}
