using System.CommandLine;

namespace AttributableRisk;

/// <summary>The values that <c>attrisk estimate</c> was given. A flag that was left out is null or empty.</summary>
internal sealed class EstimateFlags(ParseResult parsed) : DataFlags(parsed)
{
    public static readonly Dictionary<string, IntervalMethod> Intervals = new()
    {
        ["log-complement"] = IntervalMethod.LogComplement,
        ["score"] = IntervalMethod.Score,
        ["continuity-score"] = IntervalMethod.ContinuityScore,
        ["wald"] = IntervalMethod.Wald,
        ["logit"] = IntervalMethod.Logit,
        ["wald-or-logit"] = IntervalMethod.WaldOrLogit,
        ["rr-normal"] = IntervalMethod.RiskRatioNormal,
        ["rr-log-normal"] = IntervalMethod.RiskRatioLogNormal,
        ["bootstrap"] = IntervalMethod.Bootstrap,
        ["bca"] = IntervalMethod.BootstrapBca,
        ["profile"] = IntervalMethod.Profile,
        ["effective-table"] = IntervalMethod.EffectiveTable,
        ["model-score"] = IntervalMethod.ModelScore,
        ["jackknife"] = IntervalMethod.Jackknife,
        ["replicate-weights"] = IntervalMethod.ReplicateWeights,
    };

    private static readonly string[] RegressionFlags =
    [
        "--adjust",
        "--model",
        "--matched",
        "--cluster",
        "--weight",
        "--survey-strata",
        "--link",
        "--exposure-model",
        "--mediator",
        "--at",
    ];

    public StudyDesign Design => Array.Find(Enum.GetValues<StudyDesign>(), design => design.Name() == Text("--design"));

    public string? Outcome => Text("--outcome");

    public string[] Exposures => Texts("--exposure");

    public string? Count => Text("--count");

    public string? Time => Text("--time");

    public string? CaseValue => Text("--case");

    public string[] Strata => Texts("--strata");

    public string[] Adjust => Texts("--adjust");

    public string? Model => Text("--model");

    public string? Matched => Text("--matched");

    public string? Weight => Text("--weight");

    public string? Cluster => Text("--cluster");

    public string? SurveyStrata => Text("--survey-strata");

    public LonelyPsu LonelyPsu => Enum.Parse<LonelyPsu>(Text("--lonely-psu") ?? "refuse", ignoreCase: true);

    public string? ReplicateWeights => Text("--replicate-weights");

    /// <summary>A survey's guide often gives it as a fraction, such as 4/80.</summary>
    public double? ReplicateScale =>
        Text("--replicate-scale")?.Split('/') is [string above, string below]
            ? Parse("--replicate-scale", above) / Parse("--replicate-scale", below)
            : Number("--replicate-scale");

    public string? Imputation => Text("--imputation");

    public bool HasLogLink => Text("--link") == "log";

    public string? ExposureModel => Text("--exposure-model");

    public string[] Mediators => Texts("--mediator");

    public double? At => Number("--at");

    public double? From => Number("--from");

    public bool AsObserved => Has("--as-observed");

    public string? Entry => Text("--entry");

    public string? Person => Text("--person");

    public string[] Competing => Texts("--competing");

    public double? Sensitivity => Number("--sensitivity");

    public bool IsSurvey => Weight is not null || SurveyStrata is not null;

    public bool NeedsRegression => Exposures.Length > 1 || RegressionFlags.Any(Has);

    public IntervalMethod Interval => Intervals.GetValueOrDefault(Text("--interval") ?? "", IntervalMethod.Default);

    /// <summary>
    /// Each exposure's unexposed level, where one was given. With several exposures each is COL=VALUE, or there is one
    /// for each in their order.
    /// </summary>
    public Dictionary<string, string> References()
    {
        string[] given = Texts("--reference");
        string? ExposureOf(string reference) =>
            Array.Find(Exposures, exposure => reference.StartsWith(exposure + "=", StringComparison.OrdinalIgnoreCase));

        Dictionary<string, string> references = [];
        foreach (var (position, reference) in given.Index())
        {
            string? named = ExposureOf(reference);
            string? exposure = named ?? (given.Length == Exposures.Length ? Exposures[position] : null);
            string level = named is null ? reference : reference[(named.Length + 1)..];
            if (exposure is null || !references.TryAdd(exposure, level))
            {
                throw new ArgumentException(
                    $"It is not clear which exposure --reference {Show.Quoted(reference)} is for. "
                        + "Give at most one for each, as COL=VALUE."
                );
            }
        }

        return references;
    }

    public string RequiredOutcome() =>
        Outcome ?? throw new ArgumentException("--outcome is required. Name the column that says who is a case.");
}
