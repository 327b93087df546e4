using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace AttributableRisk;

/// <summary>The values that a <see cref="DataCommand"/> was given. A flag that was left out is null or empty.</summary>
internal abstract class DataFlags(ParseResult parsed)
{
    public string? Format => Text("--format");

    public string? Output => Text("--output");

    public bool ShowsFigures => Format == "html" || (Output is not null && FileFormat.Of(Output).ShowsFigures);

    public bool Has(string flag) => parsed.GetResult(flag) is not (null or OptionResult { Implicit: true });

    public double Level() => Check.Inside(Number("--level") ?? 0.95, "--level");

    public ReadOptions ReadOptions() =>
        new()
        {
            Encoding = Text("--encoding"),
            Separator = Separator(),
            DecimalMark = DecimalMark(),
            HeaderRow = HeaderRow(),
            Sheet = Text("--sheet"),
            Missing = Texts("--missing"),
            TotalsRow = Text("--totals") is string totals ? totals == "true" : null,
        };

    private char? Separator() =>
        Text("--separator") switch
        {
            null => null,
            "comma" => ',',
            "semicolon" => ';',
            "tab" or @"\t" => '\t',
            [char only] => only,
            string other => throw new ArgumentException(
                $"--separator is {Show.Quoted(other)}, but it must be one character, or comma, semicolon or tab."
            ),
        };

    private char? DecimalMark() =>
        Text("--decimal") switch
        {
            null => null,
            "comma" or "," => ',',
            _ => '.',
        };

    private int? HeaderRow()
    {
        if (Number("--header-row") is not double row)
        {
            return null;
        }

        Check.Count(row, "--header-row");

        // Any row this far down is past the end of the file, and the cap keeps it an int.
        return (int)Math.Min(int.MaxValue / 2, row);
    }

    protected double? Number(string flag) => Text(flag) is string text ? Parse(flag, text) : null;

    protected static double Parse(string flag, string text)
    {
        if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            throw new ArgumentException(
                $"{flag} is {Show.Quoted(text)}, which is not a number. Write it with a decimal point and no unit."
            );
        }

        return value;
    }

    protected string? Text(string flag) => parsed.GetValue<string>(flag);

    protected string[] Texts(string flag) => parsed.GetValue<string[]>(flag) ?? [];
}
