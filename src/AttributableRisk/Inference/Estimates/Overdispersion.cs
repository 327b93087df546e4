using MathNet.Numerics;

namespace AttributableRisk;

/// <summary>
/// Whether rows' counts of events vary more than Poisson counts would. The dispersion is Pearson's Σ (y − μ)²/μ over
/// its degrees of freedom. A row that expects under one event is divided by 1 in place of μ, and counts for that much
/// less, since one early case would otherwise swamp the sum.
/// </summary>
internal sealed class Overdispersion
{
    /// <summary>Below this p-value the excess is taken as real.</summary>
    private const double SignificanceLevel = 0.05;

    /// <summary>
    /// With fewer degrees of freedom than <see cref="FewDegrees"/>, one missing interaction explains an excess as well
    /// as dispersion does, so the evidence must be stronger.
    /// </summary>
    private const double SignificanceLevelWithFewRows = 0.01;
    private const double FewDegrees = 5;

    /// <summary>
    /// An excess that is not taken as real is worth a warning if it is this unlikely, and this large.
    /// </summary>
    private const double SuspectLevel = 0.2;
    private const double SuspectDispersion = 1.5;

    /// <summary>Student's t has a finite variance from here up.</summary>
    private const double LeastDegrees = 3;

    private readonly Sums sums;

    /// <summary>The share of the rows' variation that the fitted parameters leave.</summary>
    private readonly double shareLeft;

    private Overdispersion(Sums sums, int parameters)
    {
        this.sums = sums;
        shareLeft = 1 - parameters / sums.Rows;
    }

    /// <summary>It is 1 for Poisson counts.</summary>
    public double Dispersion => sums.Pearson / (sums.ExpectedPearson * shareLeft);

    /// <summary>Satterthwaite's, which are the rows less the parameters where the rows expect many events.</summary>
    public double DegreesOfFreedom => 2 * Math.Pow(sums.ExpectedPearson, 2) / sums.VarianceOfPearson * shareLeft;

    public double PValue =>
        SpecialFunctions.GammaUpperRegularized(DegreesOfFreedom / 2, DegreesOfFreedom * Dispersion / 2);

    public bool IsClear =>
        PValue < (Math.Round(DegreesOfFreedom) < FewDegrees ? SignificanceLevelWithFewRows : SignificanceLevel);

    public bool IsSuspected => PValue < SuspectLevel && Dispersion > SuspectDispersion;

    /// <summary>
    /// What multiplies a Poisson variance. Where large rows vary most, the totals vary more than Pearson's statistic
    /// shows, so it is at least their own Σ (y − μ)²/Σ μ. The further ν/(ν − 2) is the variance of Student's t, and
    /// allows for the dispersion being estimated.
    /// </summary>
    public double VarianceFactor
    {
        get
        {
            double ofTotals = sums.SquaredResiduals / (sums.Expected * shareLeft);
            double degreesOfTotals = Math.Pow(sums.Expected, 2) / sums.SquaredExpected * shareLeft;
            double degrees = Math.Max(LeastDegrees, Math.Min(DegreesOfFreedom, degreesOfTotals));
            return Math.Max(Dispersion, ofTotals) * degrees / (degrees - 2);
        }
    }

    /// <summary>Such as "8.2 times as much as Poisson counts would (p &lt; 0.001)".</summary>
    public string InWords =>
        $"{Show.Fixed(Dispersion, 1)} times as much as Poisson counts would ({Show.PValue(PValue)})";

    /// <summary>Null where no row has several events, or where the fit leaves nothing to vary.</summary>
    /// <param name="counts">How many rows of the data each entry stands for; null for one each.</param>
    /// <param name="events">The events y in one such row.</param>
    /// <param name="expected">Its fitted mean μ.</param>
    /// <param name="parameters">How many parameters were fitted.</param>
    public static Overdispersion? Of(double[]? counts, double[] events, double[] expected, int parameters)
    {
        if (!HasSeveralEvents(events))
        {
            return null;
        }

        var sums = new Sums();
        for (int row = 0; row < events.Length; row++)
        {
            sums.Add(counts?[row] ?? 1, events[row], expected[row]);
        }

        return sums.Rows > parameters ? new(sums, parameters) : null;
    }

    public static bool HasSeveralEvents(double[] events) => Array.Exists(events, count => count > 1);

    /// <summary>Sums over the rows, each with its divisor d = max(μ, 1).</summary>
    private sealed class Sums
    {
        /// <summary>
        /// A row that expects fewer events than this has no person-time, or belongs to a group with no case.
        /// </summary>
        private const double NoEvents = 1e-8;

        /// <summary>Σ 2μ²/d².</summary>
        private double fromSquares;

        /// <summary>Σ μ/d².</summary>
        private double fromCounts;

        public double Rows { get; private set; }

        /// <summary>Σ (y − μ)²/d.</summary>
        public double Pearson { get; private set; }

        /// <summary>Σ μ/d.</summary>
        public double ExpectedPearson { get; private set; }

        public double SquaredResiduals { get; private set; }

        public double Expected { get; private set; }

        public double SquaredExpected { get; private set; }

        /// <summary>For Poisson counts, given their total: Σ (2μ² + μ)/d² − (Σ μ/d)²/Σ μ.</summary>
        public double VarianceOfPearson => fromSquares + fromCounts - Math.Pow(ExpectedPearson, 2) / Expected;

        public void Add(double rows, double y, double mean)
        {
            if (mean is not > NoEvents)
            {
                return;
            }

            double divisor = Math.Max(mean, 1);
            double squaredResidual = Math.Pow(y - mean, 2);
            Rows += rows;
            Pearson += rows * squaredResidual / divisor;
            ExpectedPearson += rows * mean / divisor;
            SquaredResiduals += rows * squaredResidual;
            Expected += rows * mean;
            SquaredExpected += rows * mean * mean;
            fromSquares += rows * 2 * Math.Pow(mean / divisor, 2);
            fromCounts += rows * mean / (divisor * divisor);
        }
    }
}
