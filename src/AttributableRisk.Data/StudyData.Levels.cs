namespace AttributableRisk;

public sealed partial class StudyData
{
    /// <summary>
    /// A 2×2 table in each combination of the <paramref name="strata"/> columns. For matched sets, the stratum is the
    /// set.
    /// </summary>
    public StratifiedStudy Stratified(
        StudyDesign design,
        string outcome,
        string exposure,
        string[] strata,
        string? count = null,
        string? time = null,
        string? caseValue = null,
        string? reference = null
    )
    {
        Check.AtLeast(strata.Length, 1, "the number of strata columns");
        return Tabulate(design, outcome, exposure, strata, count, time, caseValue, reference).Stratified();
    }

    /// <summary>
    /// An exposure with several levels, crude or stratified. The reference comes first, and the rest in natural order.
    /// </summary>
    public PolytomousStudy Polytomous(
        StudyDesign design,
        string outcome,
        string exposure,
        string reference,
        string[]? strata = null,
        string? count = null,
        string? time = null,
        string? caseValue = null
    ) => new(Tabulate(design, outcome, exposure, strata ?? [], count, time, caseValue, reference).Levels());

    /// <summary>
    /// Several exposures by cross-classification. <paramref name="references"/> gives each column's unexposed level,
    /// where it is not 0, no or false.
    /// </summary>
    public FactorStudy Factors(
        StudyDesign design,
        string outcome,
        string[] exposures,
        IReadOnlyDictionary<string, string>? references = null,
        string? count = null,
        string? time = null,
        string? caseValue = null
    )
    {
        Check.AtLeast(exposures.Length, 2, "the number of exposures");

        Array.ForEach(exposures, exposure => Lineage.CheckNoneIsMadeFrom(exposure, exposures, Source));
        var request = new Request([outcome, .. exposures], count, time);
        Frame cells = Cells(design, request.Keys, count, time);
        Variable[] factors = CodeFactors(cells, references);
        CheckSomeoneHasNoFactor(cells, factors);

        Tabulation Joint(Frame frame) =>
            new(design, frame, caseValue, Frame.Cross(CodeFactors(frame, references)), strata: []);
        Tabulation WithinTheOthers(Frame frame, int factor)
        {
            Variable[] coded = CodeFactors(frame, references);
            return new(
                design,
                frame,
                caseValue,
                coded[factor],
                strata: [.. coded.Where((_, other) => other != factor)]
            );
        }

        LevelTable Alone(int factor) => Tabulated(cells, request, frame => WithinTheOthers(frame, factor)).Levels();
        return new(
            Tabulated(cells, request, Joint).Levels(),
            [.. factors.Select((factor, at) => (factor.Name, Alone(at)))]
        );
    }

    /// <summary>The columns after the outcome, each with its reference first and levels such as "smoke 1".</summary>
    private static Variable[] CodeFactors(Frame frame, IReadOnlyDictionary<string, string>? references)
    {
        // The keys may be spelled in another letter case than the columns.
        var referenceOf = references?.ToDictionary(given => frame[given.Key].Name, given => given.Value);

        Variable Code(Variable column)
        {
            Variable factor = Coding.Exposure(frame, column, referenceOf?.GetValueOrDefault(column.Name));
            return factor with { Levels = [.. factor.Levels!.Select(level => $"{factor.Name} {level}")] };
        }

        return Array.ConvertAll(frame.Columns[1..], Code);
    }

    private static void CheckSomeoneHasNoFactor(Frame frame, Variable[] factors)
    {
        bool HasNoFactor(int row) => factors.All(factor => factor.Values[row] == 0);

        if (!Enumerable.Range(0, frame.Length).Any(HasNoFactor))
        {
            string references = Show.List(factors.Select(factor => Show.Quoted(factor.Levels![0])));
            throw new InvalidDataException(
                $"Nobody has {references} together, so there is no reference risk. "
                    + "Merge levels, or use a regression model."
            );
        }
    }
}
