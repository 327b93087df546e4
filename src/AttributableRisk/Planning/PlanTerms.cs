using MathNet.Numerics.Distributions;

namespace AttributableRisk;

/// <summary>What a plan must achieve, and within what limits. Costs are in reference subjects.</summary>
internal sealed record PlanTerms(double CostRatio)
{
    public double Power { get; init; } = 0.8;

    public double Significance { get; init; } = 0.05;

    public bool TwoSided { get; init; } = true;

    public double? Width { get; init; }

    public double MostStudy { get; init; } = double.PositiveInfinity;

    public double MostReference { get; init; } = double.PositiveInfinity;

    public double? Budget { get; init; }

    public double Response { get; init; } = 1;

    public double Z => Normal.InvCDF(0, 1, 1 - (Significance / (TwoSided ? 2 : 1)));

    public double Level => 1 - Significance;

    public string Test => $"a {(TwoSided ? "two" : "one")}-sided test at the {Show.Share(Significance)} level";
}
