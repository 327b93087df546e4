namespace AttributableRisk;

/// <summary>One line under a factor: a level, or one unit of a measurement.</summary>
internal sealed record LevelLine(string Name)
{
    public double Cases { get; init; } = double.NaN;

    /// <summary>Non-cases, controls or person-time.</summary>
    public double Others { get; init; } = double.NaN;

    public bool IsReference { get; init; }

    public Estimate? CrudeRatio { get; init; }

    public Estimate? AdjustedRatio { get; init; }

    /// <summary>Of moving this level alone to the reference, where there are several.</summary>
    public Estimate? Paf { get; init; }
}

/// <summary>The counts and ratios of one covariate of a model, level by level.</summary>
internal sealed class ExposureLevels(RiskModel risks, ModelFits fits, int column, IntervalMethod interval, double level)
{
    private readonly Variable exposure = fits.First.Columns[column];

    public List<string> Notes { get; } = [];

    private ModelRows Rows => fits.First.Fit.Rows;

    /// <param name="withPafs">Whether the question moves everyone to the first level.</param>
    public LevelLine[] Lines(bool withPafs)
    {
        Dictionary<int, Estimate> adjusted = AdjustedRatios();
        Dictionary<int, Estimate> crude = CrudeRatios();
        if (exposure.Levels is null && !Coding.IsZeroOrOne(exposure.Values))
        {
            return
            [
                new("Per unit")
                {
                    CrudeRatio = crude.GetValueOrDefault(1),
                    AdjustedRatio = adjusted.GetValueOrDefault(1),
                },
            ];
        }

        string[] names = exposure.Levels ?? ["0", "1"];
        LevelLine Line(string name, int code) =>
            new(name)
            {
                Cases = Total(code, row => Rows.Outcomes[row]),
                Others = Total(code, row => Rows.PersonTime(row) ?? 1 - Rows.Outcomes[row]),
                IsReference = code == 0,
                CrudeRatio = crude.GetValueOrDefault(code),
                AdjustedRatio = adjusted.GetValueOrDefault(code),
                Paf = withPafs && code > 0 && names.Length > 2 ? PafOfLevel(code) : null,
            };

        return [.. names.Select(Line)];
    }

    /// <summary>The ratio of each level against the first, by its code; that of a number is at 1.</summary>
    private static Dictionary<int, Estimate> Ratios(ModelFits fitted, int covariate, double level)
    {
        Dictionary<int, Estimate> ratios = [];
        foreach (var (index, term) in fitted.First.Fit.Matrix.OwnColumns.Index())
        {
            if (term.Parts is [BasisFunction only] && only.Factor.Column == covariate)
            {
                int code = only.Factor is CategoricalFactor ? only.Index : 1;
                ratios[code] = ModelCoefficients.Ratio(fitted, index, level);
            }
        }

        return ratios;
    }

    private Dictionary<int, Estimate> AdjustedRatios()
    {
        static bool IsPlain(ModelColumn term) => term.Parts is [{ Factor: CategoricalFactor or LinearFactor }];

        var terms = fits.First.Fit.Matrix.OwnColumns.Where(term =>
            term.Parts.Any(part => part.Factor.Column == column)
        );
        ModelSetup setup = fits.First.Setup;
        bool movesOtherTerms = setup.Derived.Any(derived =>
            derived.IsMadeFrom(exposure.Name) && setup.IsTerm(derived.Name)
        );
        if (terms.All(IsPlain) && !movesOtherTerms)
        {
            return Ratios(fits, column, level);
        }

        Notes.Add(Messages.NoOneRatio(exposure));
        return [];
    }

    private Dictionary<int, Estimate> CrudeRatios()
    {
        try
        {
            return Ratios(fits.Select(model => model.WithOnly(exposure)), covariate: 0, level);
        }
        catch (InvalidDataException failure)
        {
            Notes.Add(Messages.NoCrudeRatio(exposure, failure.Message));
            return [];
        }
    }

    private Estimate PafOfLevel(int code)
    {
        string name = $"{exposure.Heading}: {exposure.Levels![code]}";
        Counterfactual moved = Counterfactual.OfCodes(name, column, value => value == code ? 0 : value);
        return risks.Paf(moved, interval, level).WithName(name);
    }

    private double Total(int code, Func<int, double> perPerson) =>
        Enumerable
            .Range(0, Rows.Length)
            .Where(row => exposure.Values[row] == code)
            .Sum(row => Rows.Counts[row] * perPerson(row));

    private static class Messages
    {
        public static string NoOneRatio(Variable exposure) =>
            $"{Show.Quoted(exposure.Name)} has no one adjusted ratio, since it is in an interaction or a curve. "
            + "Its PAF allows for that.";

        public static string NoCrudeRatio(Variable exposure, string reason) =>
            $"{Show.Quoted(exposure.Name)} has no crude ratio. {reason}";
    }
}
