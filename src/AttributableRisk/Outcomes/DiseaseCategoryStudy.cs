namespace AttributableRisk;

/// <summary>One exposure group's cases in each category, and its non-cases, controls or person-time.</summary>
internal sealed record CategoryCounts(double[] Cases, double Others);

/// <summary>
/// A disease with categories that exclude each other. Its PAF is Σ (category's share of cases) × (category's PAF).
/// </summary>
public sealed class DiseaseCategoryStudy : Result
{
    private readonly OutcomeParts parts;

    internal DiseaseCategoryStudy(
        StudyDesign design,
        CategoryCounts exposed,
        CategoryCounts unexposed,
        string[] categories,
        StudyContext context
    )
    {
        var (exposedCases, exposedOthers) = Observe(design, exposed);
        var (unexposedCases, unexposedOthers) = Observe(design, unexposed);
        context.Claim([.. exposedCases, exposedOthers, .. unexposedCases, unexposedOthers]);
        GroupCases Group(Uncertain[] cases, Uncertain others) => new(cases, design.Base(Uncertain.Sum(cases), others));

        var bases = new ByExposure(
            Group(exposedCases, exposedOthers).Base.Value,
            Group(unexposedCases, unexposedOthers).Base.Value
        );
        double allCases = exposed.Cases.Concat(unexposed.Cases).Sum();
        parts = new(categories, Group(exposedCases, exposedOthers), Group(unexposedCases, unexposedOthers))
        {
            Samples = () => design.Samples([.. exposedCases, .. unexposedCases], [exposedOthers, unexposedOthers]),
            Evidence = (paf, cases) => AsTable(design, paf, cases, bases),
            Assumptions = [design.Assumption(), .. context.Notes],
            Describe = () => context.Subtitle(design.Size(allCases, exposed.Others + unexposed.Others)),
        };
    }

    /// <summary>The PAF of the disease as a whole.</summary>
    public Estimate Paf(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        parts.Paf(interval, level);

    /// <summary>Each category's own PAF.</summary>
    public EstimateList ByCategory(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new(parts.OwnPafs(interval, level), "Each category's PAF");

    /// <summary>Each category's part of the whole PAF. The parts add up to it.</summary>
    public EstimateList Parts(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new(parts.PartsOfPaf(interval, level), "Each category's part of the PAF");

    /// <summary>The PAF, with each category's share, PAF and part.</summary>
    public EstimateList Summary(IntervalMethod interval = IntervalMethod.Default, double level = 0.95) =>
        new OutcomeSummary("Attributable risk by disease category", "Category", "cases").Of(parts, interval, level);

    /// <inheritdoc/>
    public override Report ToReport() => Summary().ToReport();

    /// <summary>The PAF of some of the categories is that of their cases' own 2×2 table.</summary>
    private static FormulaEvidence AsTable(StudyDesign design, Uncertain paf, ByExposure cases, ByExposure bases)
    {
        TwoByTwoStudy table = EffectiveTable.Crude(design, cases, bases).Table;
        return new(paf) { Simpler = (interval, level) => table.Paf(interval, level) };
    }

    /// <summary>Counts that carry their sampling variance; person-time is exact.</summary>
    private static (Uncertain[] Cases, Uncertain Others) Observe(StudyDesign design, CategoryCounts group)
    {
        Uncertain[] counts = Sample.Poisson([group.Others, .. group.Cases]).Counts;
        Uncertain others = design == StudyDesign.PersonTime ? group.Others : counts[0];
        return (counts[1..], others);
    }
}
