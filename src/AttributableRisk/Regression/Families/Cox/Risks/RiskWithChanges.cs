namespace AttributableRisk;

/// <summary>
/// The risk over a period where people's covariates change. What would have become of someone after their last row is
/// unknown, so each stratum's hazard H is found from those still at risk, by <see cref="SurvivorsHazard"/>. Its risk is
/// 1 − exp(−H), and the strata count by their people.
/// </summary>
internal sealed class RiskWithChanges : ExpectedCases
{
    private readonly BaselineHazard baseline;
    private readonly PersonPeriods periods;

    public RiskWithChanges(ModelFit fit, BaselineHazard baseline)
        : base(fit)
    {
        this.baseline = baseline;
        periods = FollowUp.Of(fit).Periods!;
    }

    /// <summary>A person belongs to a subgroup by their first row.</summary>
    public override Linearised Total(double[][] values, double[]? subgroup = null)
    {
        ModelRows rows = Fit.Rows;
        double[] parts = Vectors.Of(rows.Length, row => subgroup?[periods.FirstRowOf[row]] ?? 1);
        double[] changedHazards = Fit.Likelihood.ExpPredictors(Fit.Beta, values);
        var hazard = new SurvivorsHazard(rows, periods, baseline, changedHazards, Vectors.Product(parts, rows.Weights));

        double[] people = new double[rows.StratumCount];
        for (int row = 0; row < rows.Length; row++)
        {
            people[rows.Stratum(row)] += periods.IsFirst[row] * parts[row] * rows.Weights[row];
        }

        double[] risks = Array.ConvertAll(hazard.ByStratum, total => -double.ExpM1(-total));
        double[] casesPerHazard = Vectors.Of(people.Length, stratum => people[stratum] * (1 - risks[stratum]));
        HazardSlopes slopes = hazard.Slopes(casesPerHazard);

        // A row counts in the hazard, and a person's first row also among the people.
        double Direct(int row) =>
            parts[row] * (slopes.InWeights[row] + periods.IsFirst[row] * risks[rows.Stratum(row)]);
        double[] throughChanged = GradientThrough(slopes.InChangedHazards, changedHazards, values);
        double[] throughObserved = GradientThrough(slopes.InObservedHazards, baseline.RelativeHazards, rows.Values);
        var cases = new Linearised(
            Value: people.Zip(risks, (size, risk) => size * risk).Sum(),
            Vectors.Of(rows.Length, Direct),
            Gradient: Vectors.Of(Fit.Matrix.Width, column => throughChanged[column] + throughObserved[column])
        );
        return cases.Plus(1, baseline.Influence(slopes.InSteps));
    }

    /// <summary>Σ slope·r·x, since r = exp(x·β). The slopes have their rows' weights in them already.</summary>
    private double[] GradientThrough(double[] slopes, double[] relativeHazards, double[][] values) =>
        Fit.Likelihood.ColumnSums(Vectors.Product(slopes, relativeHazards), values);
}
