using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The cases expected while each row was in fact at risk: r·Σ dΛ. Their PAF is the share of the cases as observed. It
/// is no fall in risk, since someone who is spared one case stays at risk of a later one.
/// </summary>
internal sealed class CasesInFollowUp : ExpectedCases<ExpectedCount>
{
    private readonly BaselineHazard baseline;
    private readonly double[] hazardsOfRows;

    public CasesInFollowUp(ModelFit fit, BaselineHazard baseline)
        : this(fit, baseline, baseline.WhileAtRisk()) { }

    private CasesInFollowUp(ModelFit fit, BaselineHazard baseline, double[] hazardsOfRows)
        : base(fit, new ExpectedCount(hazardsOfRows))
    {
        this.baseline = baseline;
        this.hazardsOfRows = hazardsOfRows;
    }

    public override Linearised Share(Linearised excess, Linearised observed)
    {
        // A row's direct influence is in proportion to its Σ dΛ, so it also gives the slope in each of those steps.
        Linearised share = base.Share(excess, observed);
        double PerUnitOfHazard(int row) => hazardsOfRows[row] == 0 ? 0 : share.Direct[row] / hazardsOfRows[row];
        double[] perUnit = Vectors.Of(Fit.Rows.Length, PerUnitOfHazard);
        double[] slopes = baseline.RiskSets.Totals(Fit.Rows.Weights, perUnit);

        double[] ofCases = Vectors.Product(Vectors.Product(perUnit, Fit.Rows.Outcomes), Fit.Rows.Weights);
        double[] slopesInSpared = Array.ConvertAll(baseline.RiskSets.Times, tied =>
            -TensorPrimitives.Sum<double>(ofCases.AsSpan(tied.Start..tied.End))
        );
        return share.Plus(1, baseline.Influence(slopes, slopesInSpared));
    }
}
