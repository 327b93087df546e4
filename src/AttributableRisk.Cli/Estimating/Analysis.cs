using System.CommandLine;
using System.Globalization;

namespace AttributableRisk;

/// <summary>Chooses the analysis that the flags ask for. A flag that it would not use is an error, never ignored.</summary>
internal sealed class Analysis(ParseResult flags)
{
    public static readonly Dictionary<string, IntervalMethod> Intervals = new()
    {
        ["log-complement"] = IntervalMethod.LogComplement,
        ["score"] = IntervalMethod.Score,
        ["wald"] = IntervalMethod.Wald,
        ["logit"] = IntervalMethod.Logit,
        ["wald-or-logit"] = IntervalMethod.WaldOrLogit,
        ["rr-normal"] = IntervalMethod.RiskRatioNormal,
        ["rr-log-normal"] = IntervalMethod.RiskRatioLogNormal,
        ["bootstrap"] = IntervalMethod.Bootstrap,
        ["bca"] = IntervalMethod.BootstrapBca,
    };

    private readonly StudyDesign design = Array.Find(Enum.GetValues<StudyDesign>(), design => design.Name() == flags.GetValue<string>("--design"));
    private readonly IntervalMethod interval = Intervals.GetValueOrDefault(flags.GetValue<string>("--interval") ?? "");
    private readonly double level = Check.Inside(Number(flags, "--level") ?? 0.95, "--level");

    private string Outcome => this["--outcome"] ?? throw new ArgumentException("--outcome is required. Name the column that says who is a case.");

    private string? this[string flag] => flags.GetValue<string>(flag);

    public static double? Number(ParseResult flags, string flag) => flags.GetValue<string>(flag) is not { } text ? null
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value
        : throw new ArgumentException($"{flag} is {Show.Quoted(text)}, which is not a number. Write it with a decimal point and no unit.");

    public Result Run(StudyData data)
    {
        string[] strata = flags.GetValue<string[]>("--strata") ?? [];
        Tabulation table = data.Tabulate(design, Outcome, this["--exposure"]!, strata, this["--count"], this["--time"], this["--case"], this["--reference"]);
        return table.TwoByTwo().Summary(interval, level);
    }
}
