using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>The variance K·Σ (θᵣ − θ)², from a fit with each of a survey's replicate weights.</summary>
internal sealed class ReplicateFits(ModelFit fit, ReplicateSampling sampling) : Replication(fit)
{
    public override IntervalMethod Method => IntervalMethod.ReplicateWeights;

    public string? Note =>
        Failures == 0
            ? null
            : $"The model has no finite fit with {Show.Count(Failures)} of the {Show.Count(Count)} replicate weights. "
                + "A linear approximation stands in for those, so the intervals may be too narrow.";

    public override int DegreesOfFreedom => sampling.DegreesOfFreedom;

    protected override int Count => sampling.Count;

    public override double VarianceOf(double[] moves) => sampling.Scale * TensorPrimitives.SumOfSquares<double>(moves);

    protected override double[] LinearMoves(double[] influences) => sampling.Moves(influences);

    protected override ModelRows RowsOf(int replicate) => sampling.RowsOf(replicate);
}
