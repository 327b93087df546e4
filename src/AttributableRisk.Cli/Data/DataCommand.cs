using System.CommandLine;

namespace AttributableRisk;

/// <summary>A command that reads a table, prepares it, and writes a report in any format.</summary>
internal abstract class DataCommand : Command
{
    private readonly Argument<string> file = new("FILE")
    {
        Description =
            "Delimited text (gzipped or not), Excel, Parquet, Stata, SPSS or SAS transport; - for standard input.",
    };

    protected DataCommand(string name, string help)
        : base(name, help) => Add(file);

    /// <summary>
    /// The output's place is checked first, so that a long analysis is not lost for a misspelt folder.
    /// </summary>
    protected void Answer(ParseResult parsed, DataFlags flags, Func<StudyData, Report> analyse)
    {
        string path = parsed.GetRequiredValue(file);
        ReadOptions options = flags.ReadOptions();
        CheckOutput(flags.Output, input: path);

        StudyData data =
            path == "-" ? StudyData.From(Console.OpenStandardInput(), options) : StudyData.Read(path, options);
        Report report = analyse(StepFlags.Apply(parsed, data));
        if (flags.Output is string output)
        {
            report.Save(output);
            Console.Error.WriteLine($"Wrote {output}");
        }

        if (flags.Output is null || flags.Format is not null)
        {
            Console.Out.Write(Formatted(report, flags.Format));
        }
    }

    protected void AddStepFlags()
    {
        AddList("--where", "EXPR", "Keep the rows that meet a condition, such as \"age >= 60 & status != 'moved'\".");
        AddList("--derive", "NAME = EXPR", "Make a column, such as \"obese = weight / height^2 >= 30\".");
        AddList("--band", "NAME = COL: 70, 80", "Group a number into bands, each of which includes its lower end.");
        AddList(
            "--recode",
            "NAME = COL: a = x, b = y",
            "Give values new names. These four steps repeat, and apply in the order typed."
        );
    }

    protected void AddReportFlags()
    {
        AddText("--level", "LEVEL", "The confidence level; 0.95 by default.");
        AddChoice(
            "--format",
            ["text", "json", "html", "markdown", "latex", "csv", "methods"],
            "What to write on standard output; text by default, and methods for a paper's paragraph."
        );
        AddText(
            "--output",
            "FILE",
            "Save the result, as docx, xlsx, html, tex, md, csv, json or txt; or its figure, as svg, png or pdf."
        );
    }

    protected void AddReadingFlags()
    {
        AddList(
            "--missing",
            "CODE",
            "A missing code beside empty, NA and a full stop: -99 for every column, or smoke=9 for one. "
                + "Repeat it for more."
        );
        AddText("--sheet", "NAME", "The worksheet.");
        AddText(
            "--separator",
            "CHAR",
            "The character between fields, or comma, semicolon or tab. Detected by default."
        );
        AddChoice("--decimal", ["point", "comma", ".", ","], "The decimal mark. Detected by default.");
        AddText("--encoding", "NAME", "The text encoding, such as windows-1250. Detected by default.");
        AddText("--header-row", "N", "The line that holds the column names, from 1. Detected by default.");
        AddChoice(
            "--totals",
            ["true", "false"],
            "Whether rows labelled Total are totals, to leave out. By default they are if they add up."
        );
    }

    protected Option<string> AddText(string name, string placeholder, string description)
    {
        var option = new Option<string>(name) { HelpName = placeholder, Description = description };
        Add(option);
        return option;
    }

    protected void AddSwitch(string name, string description) =>
        Add(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    protected Option<string> AddChoice(string name, string[] values, string description) =>
        AddText(name, string.Join('|', values), description).AcceptOnlyFromAmong(values);

    protected Option<string[]> AddList(string name, string placeholder, string description)
    {
        var option = new Option<string[]>(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.OneOrMore,
        };
        Add(option);
        return option;
    }

    private static void CheckOutput(string? output, string input)
    {
        if (output is null)
        {
            return;
        }

        static string Real(string path) => Path.GetFullPath(OutputFile.FollowLinks(path));

        FileFormat.Of(output);
        OutputFile.CheckPlace(output);
        if (File.Exists(input) && Real(output).Equals(Real(input), StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"--output is '{output}', which is the data file. Choose another name.");
        }
    }

    private static string Formatted(Report report, string? format) =>
        format switch
        {
            "json" => report.ToJson(),
            "html" => HtmlWriter.Page(report),
            "markdown" => report.ToMarkdown(),
            "latex" => report.ToLatex(),
            "csv" => report.ToCsv(),
            "methods" => report.Methods() + "\n",
            _ => report.ToText(),
        };
}
