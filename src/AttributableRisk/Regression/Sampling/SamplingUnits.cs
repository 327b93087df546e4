using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// The units that were drawn, numbered as they first appear. A cluster's label counts within its stratum. With no
/// clusters each person is a unit, so a row is as many copies of one unit as it has people.
/// </summary>
internal sealed class SamplingUnits
{
    /// <summary>With fewer clusters than this, the sandwich variance is known to be too small.</summary>
    private const int FewestClusters = 30;

    private readonly ModelRows rows;
    private readonly bool areClusters;

    /// <param name="rows">The model's rows.</param>
    /// <param name="clusters">Each row's cluster.</param>
    /// <param name="strata">Each row's stratum.</param>
    /// <param name="wholeSurvey">Where the rows are a domain, the survey whose other units stay in the design.</param>
    /// <param name="lonelyPsu">What a stratum with one unit adds to a variance.</param>
    public SamplingUnits(
        ModelRows rows,
        Variable? clusters,
        Variable? strata,
        WholeSurvey? wholeSurvey = null,
        LonelyPsu lonelyPsu = LonelyPsu.Refuse
    )
    {
        this.rows = rows;
        Clusters = clusters;
        RowsAreClusters =
            clusters is null
            && Overdispersion.HasSeveralEvents(rows.Outcomes)
            && Array.TrueForAll(rows.Counts, count => count == 1);
        areClusters = clusters is not null || RowsAreClusters;

        var numbers = new Dictionary<(double Stratum, double Cluster), int>();
        OfRow = new int[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            double stratum = strata?.Values[row] ?? 0;
            double cluster = clusters?.Values[row] ?? row;
            if (!numbers.TryGetValue((stratum, cluster), out int unit))
            {
                unit = numbers.Count;
                numbers.Add((stratum, cluster), unit);
            }

            OfRow[row] = unit;
        }

        Strata = [.. numbers.Keys.Select(unit => (int)unit.Stratum)];
        Copies = areClusters ? ModelRows.Constant(1, numbers.Count) : rows.Counts;
        StratumSizes = new double[strata?.Levels!.Length ?? 1];
        for (int unit = 0; unit < Count; unit++)
        {
            StratumSizes[Strata[unit]] += Copies[unit];
        }

        if (wholeSurvey is not null)
        {
            AddUnitsOutsideDomain(wholeSurvey, strata);
        }

        Lonely = new LonelyStrata(StratumSizes, strata?.Levels, lonelyPsu);
    }

    public LonelyStrata Lonely { get; }

    /// <summary>
    /// Whether each row is a unit that can hold many events, as an area does, and so is a cluster of them.
    /// </summary>
    public bool RowsAreClusters { get; }

    /// <summary>Each row's label; null where each person is a unit.</summary>
    public Variable? Clusters { get; }

    /// <summary>Each row's unit.</summary>
    public int[] OfRow { get; }

    /// <summary>Each unit's stratum.</summary>
    public int[] Strata { get; private set; }

    /// <summary>How many identical units each one stands for.</summary>
    public double[] Copies { get; private set; }

    /// <summary>The units in each stratum, copies included.</summary>
    public double[] StratumSizes { get; }

    public int Count => Strata.Length;

    /// <summary>All units, copies included.</summary>
    public double Total => StratumSizes.Sum();

    public string? Caveat =>
        areClusters && Total < FewestClusters
            ? $"There are only {Show.Count(Total)} clusters or sets, so the intervals may be too narrow."
            : null;

    /// <summary>Σ w·influence within one copy of each unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Totals(double[] influences)
    {
        double[] totals = new double[Count];
        for (int row = 0; row < influences.Length; row++)
        {
            int unit = OfRow[row];
            totals[unit] += influences[row] * rows.Weights[row] / Copies[unit];
        }

        return totals;
    }

    /// <summary>The rows, with each one's weight multiplied by how often its unit was drawn.</summary>
    public ModelRows Reweighted(double[] drawn)
    {
        double Weight(int unit, int row) => (rows.SamplingWeights?[row] ?? 1) * drawn[unit] / Copies[unit];

        return rows.Reweighted(rows.Counts, [.. OfRow.Select(Weight)]);
    }

    /// <summary>They have no rows, so each one's total is 0, and that is part of the variance.</summary>
    private void AddUnitsOutsideDomain(WholeSurvey survey, Variable? strata)
    {
        List<(int Stratum, double Copies)> absent = [];
        for (int stratum = 0; stratum < StratumSizes.Length; stratum++)
        {
            double more = survey.UnitsIn(strata?.Levels![stratum]) - StratumSizes[stratum];
            if (more > 0)
            {
                absent.AddRange(areClusters ? Enumerable.Repeat((stratum, 1.0), (int)more) : [(stratum, more)]);
                StratumSizes[stratum] += more;
            }
        }

        Strata = [.. Strata, .. absent.Select(unit => unit.Stratum)];
        Copies = [.. Copies, .. absent.Select(unit => unit.Copies)];
    }
}
