namespace AttributableRisk;

/// <summary>One exposure of the table: its PAF with the others left as they are, and its levels.</summary>
internal sealed record FactorLines(Estimate Paf, LevelLine[] Levels);

/// <summary>
/// The table that papers print. For each factor and level it has the counts, the crude and the adjusted ratio and the
/// PAF; then come the joint and the average PAFs, and a forest plot.
/// </summary>
internal sealed class PaperTable
{
    private const string OnRatios =
        "A crude ratio comes from the same model and people with that exposure alone. "
        + "An exposure's PAF leaves the other exposures as they are.";

    private const string OnAverages =
        " An average PAF is the exposure's share of the joint PAF, averaged over every order of removal.";

    private const string Unweighted = "The counts are of people in the sample; ratios and PAFs are weighted.";

    private readonly FittedModel model;
    private readonly List<string> notes;
    private readonly FactorLines[] factors;
    private readonly Estimate[] averages = [];
    private readonly Estimate joint;
    private readonly string? sentence;
    private readonly string subtitle;

    public PaperTable(
        RiskModel risks,
        ModelFits fits,
        Counterfactual[] exposures,
        IntervalMethod interval,
        double level
    )
    {
        model = fits.First;
        notes = [.. fits.Notes];
        FactorLines LinesOf(Counterfactual exposure, Change change)
        {
            Estimate paf = risks.Paf(exposure, interval, level);
            if (change.Named is not [int column] || !model.Setup.IsTerm(model.Columns[column].Name))
            {
                return new(paf.WithName(exposure.Name), Levels: []);
            }

            Variable covariate = model.Columns[column];
            bool movesAllToFirst = change.Columns[column].All(value => value == 0);
            var levels = new ExposureLevels(risks, fits, column, interval, level);
            LevelLine[] lines = levels.Lines(withPafs: movesAllToFirst);
            notes.AddRange(levels.Notes);

            // Where a level is marked as the reference, the exposure's own name says enough.
            bool isRemoval = movesAllToFirst && lines[0].IsReference && !exposure.IsNamedByUser;
            return new(paf.WithName(isRemoval ? covariate.Heading : exposure.Name), lines);
        }

        factors = [.. exposures.Zip(model.Bind(exposures), LinesOf)];
        joint = factors[0].Paf;
        if (HasSeveral)
        {
            joint = risks.JointPaf(exposures, "All together", interval, level);
            IEnumerable<Estimate> shares = risks.AveragePafs(exposures, interval, level);
            averages = [.. shares.Zip(factors, (share, factor) => share.WithName($"{factor.Paf.Name}, average"))];
        }

        sentence = risks.Sentence(exposures, joint);
        subtitle = risks.Describe();
    }

    /// <summary>The joint PAF, each exposure's own, and then the averages.</summary>
    public Estimate[] Pafs => HasSeveral ? [joint, .. factors.Select(factor => factor.Paf), .. averages] : [joint];

    private bool HasSeveral => factors.Length > 1;

    public Report ToReport()
    {
        Estimate[] plotted = [.. factors.Select(factor => factor.Paf), .. HasSeveral ? new[] { joint } : []];
        Figure forest = EstimateList.Forest(
            "Forest plot of the PAFs",
            plotted,
            "PAF and its interval",
            summaries: HasSeveral ? 1 : 0
        );
        string onAverages = HasSeveral ? OnAverages : "";
        string method = $"{IntervalsUsed()} {OnRatios}{onAverages} {model.Sampling.VarianceMethod}";
        return new(
            "Attributable risk, adjusted by regression",
            subtitle,
            [ByLevel(), HasSeveral ? Together() : null, sentence, forest],
            [.. notes, model.Fit.Rows.SamplingWeights is null ? null : Unweighted],
            method
        );
    }

    private static Cell CellOf(Estimate? estimate) => estimate?.ToCell() ?? Cell.Blank;

    private static Cell CountOf(double count) => double.IsNaN(count) ? Cell.Blank : Cell.Count(count);

    private static Cell[] Row(string exposure, LevelLine line)
    {
        Cell reference = Cell.Of(1, NumberStyle.Ratio) with { Display = "1 (ref.)" };
        Cell Ratio(Estimate? ratio) => line.IsReference ? reference : CellOf(ratio);

        return
        [
            Cell.Under(exposure, line.Name),
            CountOf(line.Cases),
            CountOf(line.Others),
            Ratio(line.CrudeRatio),
            Ratio(line.AdjustedRatio),
            CellOf(line.Paf),
        ];
    }

    private string IntervalsUsed()
    {
        IEnumerable<Estimate> ofLevels = factors
            .SelectMany(factor => factor.Levels)
            .Select(line => line.Paf)
            .OfType<Estimate>();
        IEnumerable<string> methods = Pafs.Concat(ofLevels).Select(paf => paf.Interval.Name()).Distinct();
        return $"{model.Family.Name}; {Show.List(methods)} intervals for PAFs.{joint.OnMissingInformation}";
    }

    private ReportTable ByLevel()
    {
        List<Cell[]> rows = [];
        foreach (FactorLines factor in factors)
        {
            Cell paf = factor.Paf.ToCell(key: HasSeveral ? null : "paf");
            rows.Add([factor.Paf.Name, Cell.Blank, Cell.Blank, Cell.Blank, Cell.Blank, paf]);
            rows.AddRange(factor.Levels.Select(line => Row(factor.Paf.Name, line)));
        }

        string ratio = model.Family.RatioName.ToLowerInvariant();
        string[] headers = ["Exposure", "Cases", OthersHeading(), $"Crude {ratio}", $"Adjusted {ratio}", "PAF"];
        return new("Ratios and attributable fractions", headers, rows) { NamesEveryInterval = true };
    }

    private string OthersHeading()
    {
        if (model.Fit.Rows.Times is not null)
        {
            return "Person-time";
        }

        return model.Family.Design == StudyDesign.CaseControl ? "Controls" : "Non-cases";
    }

    private ReportTable Together()
    {
        Cell[][] rows = [.. averages.Select(share => share.ToRow()), joint.ToRow("paf")];
        return new("Average and joint PAFs", ["Exposure", "PAF"], rows)
        {
            EndsWithTotal = true,
            NamesEveryInterval = true,
        };
    }
}
