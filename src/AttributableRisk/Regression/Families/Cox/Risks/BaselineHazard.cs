using System.Numerics.Tensors;

namespace AttributableRisk;

/// <summary>
/// The baseline hazard over a period, with the same handling of ties as the coefficients have: Efron's, as in R's
/// survfit. In the letters of <see cref="EventTime"/>, it rises by dΛ = Σ h at each event time. With no ties that is
/// Breslow's, the cases over Σ w·r at risk.
/// </summary>
internal sealed class BaselineHazard
{
    private readonly ModelFit fit;
    private readonly double[] relativeHazards;

    /// <summary>Outside the period, each has no cases.</summary>
    private readonly EventTime[] events;

    public BaselineHazard(ModelFit fit, Period period)
    {
        this.fit = fit;
        RiskSets = FollowUp.Of(fit).RiskSets;
        relativeHazards = fit.Likelihood.ExpPredictors(fit.Beta, fit.Rows.Values);
        events = ((CoxLikelihood)fit.Likelihood).EventTimes(relativeHazards);
        for (int time = 0; time < events.Length; time++)
        {
            events[time] = period.Holds(RiskSets.Times[time].Time) ? events[time] : default;
        }

        Steps = Array.ConvertAll(events, time => time.Hazard);
    }

    public RiskSets RiskSets { get; }

    /// <summary>dΛ at each event time; 0 outside the period.</summary>
    public double[] Steps { get; }

    /// <summary>Each row's r, with its covariates as observed.</summary>
    public double[] RelativeHazards => relativeHazards;

    /// <summary>Each stratum's Σ dΛ.</summary>
    public double[] ByStratum()
    {
        double[] hazards = new double[fit.Rows.StratumCount];
        for (int time = 0; time < Steps.Length; time++)
        {
            hazards[RiskSets.Times[time].Stratum] += Steps[time];
        }

        return hazards;
    }

    /// <summary>Each row's Σ dΛ while it was at risk. A tied case is spared the part of its last step, Σ f·h.</summary>
    public double[] WhileAtRisk() =>
        ((CoxLikelihood)fit.Likelihood).Cumulative(events, time => time.Hazard, time => time.OwnHazard);

    /// <summary>How the rows and the coefficients move a quantity through the baseline hazard.</summary>
    /// <param name="slopes">The quantity's slope in each dΛ.</param>
    /// <param name="slopesInSpared">Its slope in each part Σ f·h that tied cases are spared, if it has any.</param>
    public Linearised Influence(double[] slopes, double[]? slopesInSpared = null)
    {
        // A stratum with no case in the period has no slope to speak of.
        double Slope(int time) => Steps[time] == 0 ? 0 : slopes[time];
        double SlopeInSpared(int time) => slopesInSpared?[time] ?? 0;

        // Being at risk lowers each h by r·h/S.
        double OfBeingAtRisk(int time) =>
            -Slope(time) * events[time].RiskSetSquares - SlopeInSpared(time) * events[time].CrossProducts;
        double[] influence = RiskSets.Cumulative(Vectors.Of(Steps.Length, OfBeingAtRisk));

        // The part f of a tied case has left the risk set, and so does not lower h.
        AddToCases(influence, time =>
            Slope(time) * events[time].CrossProducts + SlopeInSpared(time) * events[time].CaseSquares
        );
        TensorPrimitives.Multiply(influence, relativeHazards, influence);

        // The coefficients act only through r, so the gradient is Σ w·x times that part.
        double[] gradient = fit.Likelihood.WeightedColumnSums(influence);

        // Each h is in proportion to the weight of the cases.
        AddToCases(influence, time =>
        {
            double spared = events[time].Hazard - events[time].OwnHazard;
            return (Slope(time) * Steps[time] + SlopeInSpared(time) * spared) / events[time].WeightedCases;
        });
        return new Linearised(Value: 0, influence, gradient);
    }

    private void AddToCases(double[] influence, Func<int, double> amountAt)
    {
        for (int time = 0; time < Steps.Length; time++)
        {
            double amount = Steps[time] == 0 ? 0 : amountAt(time);
            for (int row = RiskSets.Times[time].Start; row < RiskSets.Times[time].End; row++)
            {
                influence[row] += fit.Rows.Outcomes[row] * amount;
            }
        }
    }
}
