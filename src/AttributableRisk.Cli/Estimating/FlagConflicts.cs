namespace AttributableRisk;

/// <summary>The flags that need others, and those that rule others out.</summary>
internal static class FlagConflicts
{
    private static readonly (string Flag, string Needed, string Why)[] Needs =
    [
        ("--entry", "--at", "the time up to which a Cox model counts cases"),
        ("--from", "--at", "the time up to which a Cox model counts cases"),
        ("--competing", "--at", "the time up to which a Cox model counts cases"),
        ("--as-observed", "--at", "the time up to which a Cox model counts cases"),
        ("--person", "--at", "the time up to which a Cox model counts cases"),
        ("--lonely-psu", "--survey-strata", "the strata that it is about"),
        ("--replicate-scale", "--replicate-weights", "the start of their columns' names"),
        ("--replicate-weights", "--weight", "the full-sample weight"),
        ("--replicate-weights", "--replicate-scale", "the K of the survey's guide, such as 4/80 for IPUMS"),
    ];

    private static readonly (string Flag, string[] Others, string Why)[] Excludes =
    [
        ("--at", ["--link", "--matched", "--exposure-model", "--mediator"], "--at fits a Cox model"),
        ("--exposure-model", ["--mediator"], "pathways have no doubly robust estimator"),
        ("--matched", ["--link"], "matched sets have only odds ratios"),
        ("--replicate-weights", ["--cluster", "--survey-strata"], "replicate weights already hold the design"),
    ];

    public static void Check(EstimateFlags flags)
    {
        foreach (var (flag, needed, why) in Needs.Where(rule => flags.Has(rule.Flag) && !flags.Has(rule.Needed)))
        {
            throw new ArgumentException($"{flag} needs {needed}, {why}. Add it, or leave out {flag}.");
        }

        foreach (var (flag, others, why) in Excludes.Where(rule => flags.Has(rule.Flag) && rule.Others.Any(flags.Has)))
        {
            throw new ArgumentException($"{flag} cannot go with {others.First(flags.Has)}: {why}. Leave one out.");
        }

        if (WhyValuesConflict(flags) is string reason)
        {
            throw new ArgumentException(reason);
        }
    }

    private static string? WhyValuesConflict(EstimateFlags flags) =>
        flags switch
        {
            { Model: not null, Adjust.Length: > 0 } or { Model: not null, Strata.Length: > 0 } =>
                "--model gives every term, so --adjust and --strata cannot go with it. Add them to the model.",
            { Matched: not null, Design: not StudyDesign.CaseControl } =>
                "--matched is for case-control sets. For a matched cohort, name the set with --cluster.",
            { Matched: not null, IsSurvey: true } => "A conditional logistic model cannot take a survey design. "
                + "Leave out --matched, or --weight and --survey-strata.",
            { At: not null, Design: StudyDesign.CaseControl or StudyDesign.CrossSectional } =>
                "--at fits a Cox model, which needs people who were followed. Use it with --design cohort.",
            { At: null, Time: not null, Design: StudyDesign.Cohort } =>
                "A time column was named, but the design is cohort. For a Cox model add --at, the time up to which "
                    + "cases count. For rates choose the person-time design; or leave the time out.",
            { Design: StudyDesign.PersonTime, HasLogLink: false } when flags.Has("--link") =>
                "A person-time study has rates, whose link is the log. Leave out --link.",
            _ => null,
        };
}
