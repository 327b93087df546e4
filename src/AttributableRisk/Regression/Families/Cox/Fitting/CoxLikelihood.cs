using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace AttributableRisk;

/// <summary>
/// Cox's partial likelihood with Efron's handling of ties, in the letters of <see cref="EventTime"/>.
/// </summary>
internal sealed class CoxLikelihood(ModelMatrix matrix, ModelRows rows, FollowUp followUp)
    : ModelLikelihood(matrix, rows)
{
    public override bool HasIntercept => false;

    public FollowUp FollowUp => followUp;

    private RiskSets RiskSets => followUp.RiskSets;

    /// <summary>How much each row's case counts: y, unless some times are stressed.</summary>
    private double[] Cases { get; init; } = rows.Outcomes;

    public override double[] Start() => PilotCoefficients() ?? base.Start();

    public override ModelLikelihood Over(ModelRows rows) => new CoxLikelihood(Matrix, rows, followUp);

    public override ModelLikelihood WithColumns(ModelMatrix matrix) => new CoxLikelihood(matrix, Rows, followUp);

    /// <summary>The same with the terms of each event time multiplied by its stress.</summary>
    public CoxLikelihood Stressing(double[] stresses)
    {
        double[] cases = new double[Rows.Length];
        foreach (var (tied, stress) in RiskSets.Times.Zip(stresses))
        {
            TensorPrimitives.Multiply(Rows.Outcomes.AsSpan(tied.Start..tied.End), stress, cases.AsSpan(tied.Start));
        }

        return new(Matrix, Rows, followUp) { Cases = cases };
    }

    /// <summary>
    /// With a row's expected events e = r·(the hazard while it is at risk): log-likelihood = Σ w·y·η − Σ (mean
    /// weight)·ln S, score = Σ w·(y − e)·x and information = Σ w·e·x·x′ − Σ (mean weight)·x̄·x̄′.
    /// </summary>
    public override LikelihoodSums Evaluate(double[] beta)
    {
        double[] relativeHazards = ExpPredictors(beta, Rows.Values);
        EventTime[] events = EventTimes(relativeHazards);
        double[] expected = Cumulative(events, time => time.Hazard, time => time.OwnHazard);
        TensorPrimitives.Multiply(expected, relativeHazards, expected);

        LikelihoodSums sums = SumOverBlocks((block, sums) => AddBlock(block, beta, expected, sums));
        sums.LogLikelihood -= events.Sum(time => time.LogRiskSets);
        new RiskSetMeans(Matrix, Rows, RiskSets).SubtractFrom(sums.Information, events, relativeHazards);
        return sums;
    }

    /// <summary>
    /// With z = x·direction, a row's score is y·(z − z̄) − r·Σ h·(z − z̄), over the times when it is at risk.
    /// </summary>
    public override void AddScores(double[] beta, double[] direction, double[] into)
    {
        double[] relativeHazards = ExpPredictors(beta, Rows.Values);
        double[] z = LinearPredictors(direction);
        EventTime[] events = EventTimes(relativeHazards, z);
        double[] hazard = Cumulative(events, time => time.Hazard, time => time.OwnHazard);
        double[] hazardTimesZ = Cumulative(events, time => time.HazardTimesZ, time => time.OwnHazardTimesZ);

        for (int row = 0; row < Rows.Length; row++)
        {
            into[row] -= relativeHazards[row] * (z[row] * hazard[row] - hazardTimesZ[row]);
        }

        foreach (var (tied, time) in RiskSets.Times.Zip(events))
        {
            for (int row = tied.Start; row < tied.End; row++)
            {
                into[row] += Cases[row] * (z[row] - time.MeanZ);
            }
        }
    }

    protected override ModelLikelihood OverPart(ModelRows part) =>
        new CoxLikelihood(Matrix, part, new FollowUp(part, part.Outcomes, periods: null));

    /// <summary>With no <paramref name="z"/>, its sums are 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventTime[] EventTimes(double[] relativeHazards, double[]? z = null)
    {
        double[] atRisk = RiskSets.Totals(Rows.Weights, relativeHazards);
        double[]? atRiskTimesZ = z is null ? null : RiskSets.Totals(Rows.Weights, Vectors.Product(relativeHazards, z));

        var events = new EventTime[atRisk.Length];
        for (int time = 0; time < events.Length; time++)
        {
            double tiedCases = 0;
            double weightedCases = 0;
            var ofCases = new HazardSums();
            for (int row = RiskSets.Times[time].Start; row < RiskSets.Times[time].End; row++)
            {
                // A case with no weight, such as one that a bootstrap left out, is not among the ties.
                double weight = Rows.Weights[row];
                double y = weight != 0 ? Rows.Outcomes[row] : 0;
                double hazard = y * weight * relativeHazards[row];
                tiedCases += y * Rows.Counts[row];
                weightedCases += Cases[row] * weight;
                ofCases.Total += hazard;
                ofCases.TimesZ += hazard * (z?[row] ?? 0);
            }

            var ofAll = new HazardSums { Total = atRisk[time], TimesZ = atRiskTimesZ?[time] ?? 0 };
            events[time] = new(tiedCases, weightedCases, ofAll, ofCases);
        }

        return events;
    }

    /// <summary>For each row, the sum of the steps while it is at risk. A case's last is its own kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Cumulative(EventTime[] events, Converter<EventTime, double> step, Func<EventTime, double> ownStep)
    {
        double[] steps = Array.ConvertAll(events, step);
        double[] sums = RiskSets.Cumulative(steps);
        for (int time = 0; time < events.Length; time++)
        {
            double difference = ownStep(events[time]) - steps[time];
            for (int row = RiskSets.Times[time].Start; row < RiskSets.Times[time].End; row++)
            {
                sums[row] += Rows.Outcomes[row] * difference;
            }
        }

        return sums;
    }

    private void AddBlock(Block block, double[] beta, double[] expected, LikelihoodSums sums)
    {
        Span<double> weightedCases = block.Spare(0);
        Span<double> weightedExpected = block.Spare(1);
        Span<double> residuals = block.Spare(2);
        Span<double> linearPredictors = block.Spare(3);
        TensorPrimitives.Multiply(block.Of(Rows.Weights), block.Of(Cases), weightedCases);
        TensorPrimitives.Multiply(block.Of(Rows.Weights), block.Of(expected), weightedExpected);
        TensorPrimitives.Subtract(weightedCases, weightedExpected, residuals);
        block.Times(beta, linearPredictors);

        sums.LogLikelihood += TensorPrimitives.Dot<double>(weightedCases, linearPredictors);
        block.AddColumnSums(residuals, sums.Score);
        block.AddProducts(weightedExpected, sums.Information);
    }
}
