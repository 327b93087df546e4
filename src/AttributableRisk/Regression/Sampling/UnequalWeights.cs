namespace AttributableRisk;

/// <summary>
/// How unequal the sampling weights are among the cases, and among the others. A sandwich variance misses that when
/// the few heaviest people happen not to matter in this sample, and is then too small.
/// </summary>
internal sealed class UnequalWeights
{
    /// <summary>From this design effect up, the weights have cost half of the sample.</summary>
    private const double LargeDesignEffect = 2;

    /// <summary>With fewer effective cases than this, a few heavy ones decide both an estimate and its error.</summary>
    private const double FewCases = 30;

    private readonly ModelRows rows;
    private readonly double[] weights;

    /// <summary>The people with any weight, and their total weight: the others first, then the cases.</summary>
    private readonly double[] people = new double[2];
    private readonly double[] totals = new double[2];

    private UnequalWeights(ModelRows rows, double[] weights)
    {
        this.rows = rows;
        this.weights = weights;
        for (int row = 0; row < rows.Length; row++)
        {
            people[GroupOf(row)] += weights[row] > 0 ? rows.Counts[row] : 0;
            totals[GroupOf(row)] += rows.Weights[row];
        }

        double SquaredRelativeWeight(int row) => weights[row] > 0 ? Math.Pow(weights[row] / MeanWeight(row), 2) : 0;
        DesignEffect =
            Enumerable.Range(0, rows.Length).Sum(row => rows.Counts[row] * SquaredRelativeWeight(row)) / people.Sum();
    }

    /// <summary>
    /// Kish's mean of (w/w̄)², with w̄ the mean weight of people with the same outcome. So it is 1 where the cases were
    /// simply sampled more often than the others.
    /// </summary>
    public double DesignEffect { get; }

    /// <summary>Null unless the weights leave few effective cases.</summary>
    public string? Warning
    {
        get
        {
            double effectiveCases = people[1] / DesignEffect;
            if (DesignEffect < LargeDesignEffect || effectiveCases >= FewCases)
            {
                return null;
            }

            return $"The weights are so unequal that the {Show.Count(people[1], "case")} count for about "
                + $"{Show.Fixed(effectiveCases, 0)} of equal weight. A few heavy people decide the estimates, so the "
                + "intervals, above all the ratios', may cover less often than they claim.";
        }
    }

    /// <summary>Null where the rows have no sampling weights.</summary>
    public static UnequalWeights? Of(ModelRows rows) =>
        rows.SamplingWeights is null ? null : new(rows, rows.SamplingWeights);

    /// <summary>The sandwich Σ w²·influence², with each w² smoothed to w × w̄ × the design effect.</summary>
    public double SmoothedVariance(double[] influences)
    {
        double sum = 0;
        for (int row = 0; row < rows.Length; row++)
        {
            sum += weights[row] > 0 ? rows.Weights[row] * MeanWeight(row) * Math.Pow(influences[row], 2) : 0;
        }

        return DesignEffect * sum;
    }

    private int GroupOf(int row) => rows.Outcomes[row] > 0 ? 1 : 0;

    private double MeanWeight(int row) => totals[GroupOf(row)] / people[GroupOf(row)];
}
