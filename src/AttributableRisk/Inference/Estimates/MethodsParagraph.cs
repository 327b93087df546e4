using System.Text.RegularExpressions;

namespace AttributableRisk;

/// <summary>Writes a paper's methods paragraph.</summary>
public static partial class MethodsParagraph
{
    /// <summary>The sentences of a report's subtitle, as prose.</summary>
    private static readonly (Regex Terse, Func<Match, string> Prose)[] Rewordings =
    [
        (Design(), terse => $"We analysed a {terse.Groups[1].Value.ToLowerInvariant()} with "),
        (Role(), terse => $"The {terse.Groups[1].Value.ToLowerInvariant()} was "),
        (Strata(), _ => "We stratified by "),
        (FurtherModel(), terse => $"The {terse.Groups[1].Value.ToLowerInvariant()} model was logistic, "),
        (Competing(), _ => "We also modelled the competing events "),
        (Model(), terse => $"We fitted a {InSentence(terse.Groups[1].Value)} model, "),
    ];

    private static readonly Dictionary<string, string> Estimators = new()
    {
        ["Mantel–Haenszel"] = "as the exposed share of cases × (1 − 1/the Mantel–Haenszel ratio)",
        ["Case-weighted"] = "as the mean of the strata's fractions, weighted by their cases",
        ["Combined"] = "from the one population that best fits the study and the outside figures",
        ["Cross-classification"] = "by cross-classifying the exposures",
        ["Pooled by cases"] = "as the mean of the groups' fractions, weighted by their cases",
        ["Doubly robust"] =
            "doubly robustly, from the outcome model's risks without the exposure, "
            + "corrected by the residuals of the unexposed over their modelled chance of being so",
        ["Pathways"] = "from the outcome model's risks, averaged over each mediator's modelled chances",
        ["Dose–response"] =
            "as 1 − (the mean ratio without the exposure, or under the target)/(the mean ratio at today's "
            + "doses), within each area or group, whose attributable cases were then summed",
        ["Independent exposures"] = "as 1 − the product of each exposure's 1 − PAF",
        ["Excess risk"] = "as the population's excess risk over its whole risk",
    };

    /// <summary>
    /// What was in fact done to get this result: the study, its exclusions and definitions, the model, the formula, the
    /// interval, the assumptions and this library's version. Read the result's notes too: warnings are not repeated.
    /// </summary>
    public static string Methods(this Result result)
    {
        ArgumentNullException.ThrowIfNull(result);

        Report report = result.ToReport();
        string[] notes = [.. report.Notes.Select(note => OptionHint().Replace(note, ""))];
        IEnumerable<string> onData = notes.Where(note => OnData().IsMatch(note));
        IEnumerable<string> assumptions = notes.Where(note => Assumption().IsMatch(note)).Except(onData);

        string?[] sentences =
        [
            report.Subtitle is null ? null : AsProse(report.Subtitle),
            .. onData.Select(note => LeftOut().Replace(note, "We left out $1 ")),
            .. OnEstimation(report),
            .. assumptions.Select(note => Sentence().Match(note).Value),
            HeadlineOf(report) is null ? null : "The fraction is causal only if the association is.",
            $"Analyses used AttributableRisk {typeof(Result).Assembly.GetName().Version!.ToString(3)}.",
        ];
        return string.Join(' ', sentences.OfType<string>().Distinct());
    }

    private static string AsProse(string subtitle) =>
        Rewordings.Aggregate(subtitle, (text, each) => each.Terse.Replace(text, match => each.Prose(match)));

    private static string InSentence(string name) =>
        name.ToLowerInvariant()
            .Replace("cox", "Cox", StringComparison.Ordinal)
            .Replace("poisson", "Poisson", StringComparison.Ordinal);

    /// <summary>The PAF that the report is about, where it names its formula.</summary>
    private static CellInterval? HeadlineOf(Report report)
    {
        Cell? headline = report.Cells.FirstOrDefault(cell => cell.Key == "paf")
            ?? report.Cells.FirstOrDefault(IsFraction);
        return headline?.Interval;
    }

    private static bool IsFraction(Cell cell) => cell is { Style: NumberStyle.Percent, Interval.Formula: not null };

    private static IEnumerable<string?> OnEstimation(Report report)
    {
        if (HeadlineOf(report) is not { Formula: string formula } headline)
        {
            return [report.Method];
        }

        IEnumerable<CellInterval> alike = report
            .Cells.Where(IsFraction)
            .Select(cell => cell.Interval!)
            .Where(other => other.Formula == formula);
        string[] methods = [.. alike.Prepend(headline).Select(interval => interval.Method).Distinct()];
        string estimator = $"The population attributable fraction (PAF) was estimated {HowEstimated(formula, report)}.";
        string limits =
            $"For {Show.Share(headline.Level)} confidence limits we used the {Show.List(methods, "or")} interval.";
        if (!alike.Prepend(headline).Any(interval => interval.HasLimits))
        {
            return [estimator, "These data give no confidence limits for it."];
        }

        string? explanation = methods is [string only] ? IntervalRules.ExplanationOf(only) : null;
        IEnumerable<string> further = Sentence()
            .Matches(report.Method ?? "")
            .Select(match => match.Value.Trim())
            .Where(text => FurtherMethod().IsMatch(text));
        IEnumerable<string> onResampling = report.Notes.Where(note =>
            note.Contains("resamples", StringComparison.Ordinal)
        );
        return
        [
            estimator,
            IsModel(formula) ? OnCounterfactuals(report) : null,
            limits,
            explanation,
            .. onResampling,
            .. further,
        ];
    }

    private static bool IsModel(string formula) => formula.EndsWith("regression", StringComparison.Ordinal);

    /// <summary>
    /// A model's PAFs are named by their counterfactuals, and only a removal goes by its column alone.
    /// </summary>
    private static string? OnCounterfactuals(Report report)
    {
        IEnumerable<Cell[]> rows = report.Tables.SelectMany(table => table.Rows).Where(row => row.Any(IsFraction));
        string[] changes =
        [
            .. rows.Select(row => Change().Match(row[0].Shown))
                .Where(name => name.Success)
                .Select(name => name.Groups[1].Value)
                .Distinct(),
        ];
        return changes.Length == 0 ? null : $"The counterfactual had {Show.List(changes)}.";
    }

    private static string HowEstimated(string formula, Report report)
    {
        if (!IsModel(formula))
        {
            return Estimators.GetValueOrDefault(formula, $"by the {formula} formula");
        }

        return report.Subtitle?.StartsWith("Case-control", StringComparison.Ordinal) == true
            ? "as 1 − the mean, over the cases, of 1/the adjusted odds ratio against the counterfactual exposure"
            : "as 1 − (the cases that the model expects at the counterfactual exposure)"
                + "/(those that it expects as observed)";
    }

    [GeneratedRegex(@"^((?:Matched )?[A-Za-z-]+ study): ")]
    private static partial Regex Design();

    [GeneratedRegex(@"(?<=\. )(Exposure|Outcome): ")]
    private static partial Regex Role();

    [GeneratedRegex(@"(?<=\. )(Exposure|Mediator) model: ")]
    private static partial Regex FurtherModel();

    [GeneratedRegex(@"(?<=\. )Competing events: ")]
    private static partial Regex Competing();

    [GeneratedRegex(@"(?<=\. )Strata: ")]
    private static partial Regex Strata();

    [GeneratedRegex(@"(?<=\. )([A-Za-z ]+ regression): ")]
    private static partial Regex Model();

    [GeneratedRegex("^(?:PAF of )?(.+ (?:set to|at most|at least|shifted by) .+?)(?:, average| alone)?$")]
    private static partial Regex Change();

    // The words by which a note of ours tells of an exclusion, a definition or a correction; and of an assumption.
    [GeneratedRegex("left out|was defined|^Corrected for|read as missing|^Outside")]
    private static partial Regex OnData();

    [GeneratedRegex(@"\bassume[sd]\b|\b(is|are|were) taken (as|to)\b")]
    private static partial Regex Assumption();

    [GeneratedRegex(
        "^(Standard errors|A crude ratio|An exposure's|An average|The variance|Other intervals"
            + "|The fraction of|The direct|That through)"
    )]
    private static partial Regex FurtherMethod();

    [GeneratedRegex(@"^([0-9][^.]*?) (?:was|were) left out ")]
    private static partial Regex LeftOut();

    [GeneratedRegex(@" \(ReadOptions\.[^)]*\)")]
    private static partial Regex OptionHint();

    [GeneratedRegex(@"\S.*?(\.(?= [A-Z])|$)")]
    private static partial Regex Sentence();
}
