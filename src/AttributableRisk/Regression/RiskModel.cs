namespace AttributableRisk;

/// <summary>
/// A fitted regression, asked for PAFs: 1 − (the cases that it expects under a counterfactual)/(those that it expects
/// as observed). Standard errors come from the influence function; <see cref="Estimate.Bootstrap"/> fits the model
/// again as a cross-check.
/// </summary>
public sealed class RiskModel : Result
{
    /// <summary>Two pairs of orders are the fewest that have a spread.</summary>
    private const int FewestOrders = 4;

    private readonly Period period;

    internal RiskModel(ModelFits fits, Period? period = null)
    {
        Fits = fits;
        this.period = period ?? Period.None;
    }

    internal ModelFits Fits { get; }

    internal Period Period => period;

    /// <summary>The PAF of one exposure, by its column's name, or of any <see cref="Counterfactual"/>.</summary>
    public Estimate Paf(
        Counterfactual exposure,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    ) => JointPaf([exposure], period.NameOfPaf(exposure.Name), interval, level);

    /// <summary>The PAF within each level of a column of the model, or of one of its extra columns.</summary>
    public EstimateList PafBy(
        Counterfactual exposure,
        string column,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        Estimate[] pafs = Fits.Pooled(model => Of(model).BySubgroup(exposure, column, interval, level));
        ModelColumns columns = Fits.First.Columns;
        return new EstimateList(pafs, $"{period.NameOfPaf(exposure.Name)} by {columns[columns.Index(column)].Name}");
    }

    /// <summary>What each exposure adds to the joint PAF when they are removed in this order.</summary>
    public EstimateList SequentialPafs(
        Counterfactual[] exposures,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        Estimate[] shares = Fits.Pooled(model => Of(model).Sequential(exposures, interval, level));
        return new EstimateList(shares, "Sequential PAFs");
    }

    /// <summary>
    /// Each exposure's sequential PAF averaged over all orders (its Shapley value). They add up to the joint PAF.
    /// Past 20 exposures, or 8 with strata(), competing events or mediators, <paramref name="orders"/> are sampled.
    /// </summary>
    public EstimateList AveragePafs(
        Counterfactual[] exposures,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95,
        int orders = 200,
        int seed = 1
    )
    {
        Check.AtLeast(orders, FewestOrders, nameof(orders));

        Estimate[] shares = Fits.Pooled(model => Of(model).Average(exposures, orders, seed, interval, level));
        return new EstimateList(shares, () => ModelReports.AveragePafs(Fits.First, period, shares));
    }

    /// <summary>
    /// The odds, risk, rate or hazard ratio of each term. A spline's coefficients have no such meaning, and are left to
    /// <see cref="Coefficients"/>.
    /// </summary>
    public EstimateList Ratios(double level = 0.95) => ModelCoefficients.Ratios(Fits, level);

    /// <summary>
    /// The coefficients, with the model's own standard errors, or sandwich ones for clusters and surveys.
    /// </summary>
    public EstimateList Coefficients(double level = 0.95) => ModelCoefficients.All(Fits, level);

    /// <summary>
    /// The PAFs first, then the model's ratios. Several exposures give their joint, single and average PAFs.
    /// </summary>
    public EstimateList Summary(
        Counterfactual[] exposures,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        EstimateList Summarised(Estimate[] pafs, Figure? chart) =>
            new(pafs, () => ModelReports.Summary(Fits, period, pafs, Sentence(exposures, pafs[0]), chart, level));

        if (exposures.Length == 1)
        {
            return Summarised([Paf(exposures[0], interval, level)], chart: null);
        }

        Estimate Alone(Counterfactual exposure) => JointPaf([exposure], exposure.Name + " alone", interval, level);
        static Estimate AsAverage(Estimate share) => share.WithName(share.Name + ", average");

        Estimate joint = JointPaf(exposures, "All together", interval, level);
        Estimate[] alone = Array.ConvertAll(exposures, Alone);
        Estimate[] averages = [.. AveragePafs(exposures, interval, level).Select(AsAverage)];
        return Summarised([joint, .. alone, .. averages], AveragePafChart.Of(averages));
    }

    /// <summary>
    /// The table that papers print: for each exposure and level, the counts, the crude and the adjusted ratio, and the
    /// PAF; then the average and joint PAFs, and a forest plot. As a list it has the joint PAF first.
    /// </summary>
    public EstimateList PaperTable(params Counterfactual[] exposures) => PaperTable(exposures, IntervalMethod.Default);

    /// <summary>The same with another interval for the PAFs, or another level.</summary>
    public EstimateList PaperTable(
        Counterfactual[] exposures,
        IntervalMethod interval = IntervalMethod.Default,
        double level = 0.95
    )
    {
        var table = new PaperTable(this, Fits, exposures, interval, level);
        return new(table.Pafs, table.ToReport);
    }

    /// <summary>The model's ratios, as a table and a forest plot.</summary>
    public override Report ToReport() => ModelReports.Ratios(Fits);

    internal string Describe() => Fits.First.Describe() + period.Sentence;

    internal Estimate JointPaf(Counterfactual[] exposures, string name, IntervalMethod interval, double level)
    {
        Estimate paf = Fits.Pooled(model => Of(model).Joint(exposures, name, interval, level));
        return paf.Described(null, sentence: estimate => Sentence(exposures, estimate));
    }

    internal string? Sentence(Counterfactual[] exposures, Estimate paf) =>
        ModelReports.Sentence(paf, exposures, period);

    private ModelPafs Of(FittedModel model) => new(model, period);
}
