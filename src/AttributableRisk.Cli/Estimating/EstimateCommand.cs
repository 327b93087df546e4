using System.CommandLine;

namespace AttributableRisk;

/// <summary><c>attrisk estimate</c>: its flags, in the order of its help, and its output.</summary>
internal sealed class EstimateCommand : DataCommand
{
    private const string Help = """
        Estimate the population attributable fraction (PAF) from a file, one row a person or with a column of counts.
        It is crude by default, Mantel–Haenszel with --strata, and by regression with --adjust or --model.
        Example: attrisk estimate births.csv --design cohort --outcome low --exposure smoke --strata race
        """;

    public EstimateCommand()
        : base("estimate", Help)
    {
        AddStudyFlags();
        AddStepFlags();
        AddAdjustmentFlags();
        AddSurvivalFlags();
        AddSamplingFlags();
        AddOutputFlags();
        AddReadingFlags();
        SetAction(Run);
    }

    private void Run(ParseResult parsed)
    {
        var flags = new EstimateFlags(parsed);
        if (flags.NeedsRegression)
        {
            Rehearsal.Start();
        }

        var analysis = new Analysis(flags);
        Answer(parsed, flags, analysis.Run);
    }

    private void AddStudyFlags()
    {
        string[] designs = ["cohort", "case-control", "cross-sectional", "person-time"];
        Option design = AddChoice("--design", designs, "How the study sampled.");
        design.Required = true;

        AddText("--outcome", "COL", "Who is a case; for person-time, the number of cases. A --model names it itself.");
        Option exposure = AddList(
            "--exposure",
            "COL",
            "Who is exposed. With more than two levels, name the --reference. "
                + "With --adjust, a number with over ten values is linear. Repeat it for the table that papers print."
        );
        exposure.Required = true;

        AddText("--count", "COL", "The number of people in each row.");
        AddText("--time", "COL", "Person-time, for that design; with --at, when each row's follow-up ends.");
        AddText("--case", "VALUE", "The outcome's value for a case, unless it is 1, yes or true.");
        AddList(
            "--reference",
            "VALUE",
            "The unexposed level, unless it is 0, no or false. With several exposures, repeat it as COL=VALUE."
        );
    }

    private void AddAdjustmentFlags()
    {
        AddList("--strata", "COL", "Stratify by this column. Repeat it for more.");
        AddList(
            "--adjust",
            "COL",
            "Adjust for this column by regression: linear if numeric, categorical if text. Repeat it for more."
        );
        AddText("--model", "FORMULA", "A whole model, such as \"low ~ smoke + factor(race) + ns(age, 3)\".");
        AddText("--matched", "COL", "The matched set of a case-control study; fits a conditional logistic model.");
        AddChoice(
            "--link",
            ["logit", "log"],
            "The model's link. log gives risk ratios, by modified Poisson regression."
        );
        AddText("--exposure-model", "FORMULA", "Such as \"smoke ~ race + age\", for a doubly robust PAF.");
        AddList(
            "--mediator",
            "FORMULA",
            "A binary mediator's model, such as \"ui ~ smoke + race\", for the PAF of each pathway."
        );
        AddText(
            "--sensitivity",
            "PAF",
            "Add the E-value, and how strong a confounder must be to bring the PAF to this, such as 0 or 0.1."
        );
    }

    private void AddSurvivalFlags()
    {
        AddText(
            "--at",
            "T",
            "Fit a Cox model to --time, or to the model's Surv(), and count the cases up to this time."
        );
        AddText("--from", "T", "Count the cases after this time, in people with no event by then.");
        AddSwitch(
            "--as-observed",
            "Give the share of the cases as they were observed up to --at, in place of the share of the risk by then."
        );
        AddText("--entry", "COL", "When each row's follow-up starts, for late entry or age as the time scale.");
        AddText("--person", "COL", "Whose each row is, where people have several start–stop rows.");
        AddList(
            "--competing",
            "VALUE",
            "The outcome's value for an event that rules out the disease. Repeat it for more."
        );
    }

    private void AddSamplingFlags()
    {
        AddText("--weight", "COL", "Survey weights. --where then picks a domain, and keeps the whole design.");
        AddText("--cluster", "COL", "Clusters, or a survey's primary sampling units.");
        AddText("--survey-strata", "COL", "A survey's sampling strata.");
        AddChoice(
            "--lonely-psu",
            ["refuse", "certainty", "adjust", "average"],
            "What a stratum with one sampling unit adds to the variance. By default it is an error."
        );
        AddText("--replicate-weights", "PREFIX", "Replicate weights, in the columns with this name and then a number.");
        AddText("--replicate-scale", "K", "Their variance is K times a sum of squares; 4/80 for IPUMS.");
        AddText("--imputation", "COL", "The column that numbers imputations in a long file, such as .imp or _mi_m.");
    }

    private void AddOutputFlags()
    {
        AddChoice(
            "--interval",
            [.. EstimateFlags.Intervals.Keys],
            "The PAF's interval method. By default, log complement with ample data, else one that holds for few cases."
        );
        AddReportFlags();
    }
}
