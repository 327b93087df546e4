namespace AttributableRisk;

/// <summary>
/// How the rows were sampled, which decides how their influences make a variance and how the bootstrap redraws them.
/// </summary>
internal abstract class SamplingDesign
{
    protected const string FromInfluence = "Standard errors come from the influence function of the whole estimator";

    protected SamplingDesign(ModelRows rows) => Rows = rows;

    /// <summary>A sentence for a report's method.</summary>
    public abstract string VarianceMethod { get; }

    /// <summary>What <see cref="Redraw"/> does, as a clause.</summary>
    public abstract string BootstrapMethod { get; }

    public virtual string? Caveat => null;

    /// <summary>What multiplies the likelihood's own variances, for counts that are overdispersed.</summary>
    public virtual double VarianceFactor => 1;

    /// <summary>Whether there is a bootstrap that follows the design.</summary>
    public virtual bool CanRedraw => true;

    /// <summary>The clusters or other units that were drawn, where those are not simply the people.</summary>
    public virtual SamplingUnits? Units => null;

    protected ModelRows Rows { get; }

    /// <summary>
    /// Each row's influence: its direct part plus gradient′·information⁻¹·score, in the direct's array.
    /// </summary>
    public virtual double[] Influence(ModelFit fit, double[] gradient, double[] direct)
    {
        fit.Likelihood.AddScores(fit.Beta, fit.Information.Solve(gradient), direct);
        return direct;
    }

    /// <summary>From the rows' influences to a variance.</summary>
    public double Variance(double[] influences) => Moment(influences, power: 2);

    /// <summary>
    /// For overdispersed counts, the least margin that the rows' own residuals ask of an estimate; else 0.
    /// </summary>
    public virtual double MarginFromResiduals(ModelFit fit, double[] gradient, double level) => 0;

    /// <summary>The part of a variance that would be left if the coefficients were known.</summary>
    public virtual double VarianceOfCovariates(double[] direct) => Variance(direct);

    /// <summary>Σ (an independent unit's total influence)^power, for a power of 2 or 3.</summary>
    public abstract double Moment(double[] influences, int power);

    /// <summary>One bootstrap sample: the same rows in the same order, with new counts, weights or events.</summary>
    public abstract ModelRows Redraw(Generator random);

    /// <summary>
    /// Draws units with replacement within each group, and gives each one's new number of copies. A multinomial sample
    /// is drawn as a binomial for each unit in turn. With fewer draws than copies, the result is scaled back up.
    /// </summary>
    protected static double[] DrawWithinGroups(
        Generator random,
        double[] copies,
        Func<int, int> groupOf,
        int fewerDraws = 0
    )
    {
        double[] drawn = new double[copies.Length];
        foreach (IGrouping<int, int> group in Enumerable.Range(0, copies.Length).GroupBy(groupOf))
        {
            double copiesLeft = group.Sum(unit => copies[unit]);
            double drawsLeft = copiesLeft > fewerDraws ? copiesLeft - fewerDraws : copiesLeft;
            double scale = copiesLeft / drawsLeft;
            foreach (int unit in group)
            {
                double count = new Binomial((long)drawsLeft, Math.Min(1, copies[unit] / copiesLeft)).Draw(random);
                drawn[unit] = count * scale;
                drawsLeft -= count;
                copiesLeft -= copies[unit];
            }
        }

        return drawn;
    }
}
