using MathNet.Numerics.Distributions;

namespace AttributableRisk;

/// <summary>A standard error from leaving out one cluster at a time, and the degrees of freedom behind it.</summary>
internal readonly record struct JackknifeError(double Value, double DegreesOfFreedom)
{
    /// <summary>
    /// With more degrees of freedom than this, Student's t is the normal to every digit that matters.
    /// </summary>
    public const double NormalDegrees = 1e7;

    public static double StudentsT(double degreesOfFreedom, double level) =>
        degreesOfFreedom < NormalDegrees
            ? StudentT.InvCDF(0, 1, degreesOfFreedom, 0.5 + level / 2)
            : Estimates.Z(level);

    public double Margin(double level) => Value * StudentsT(DegreesOfFreedom, level);
}

/// <summary>An estimate from a study that sampled clusters.</summary>
internal interface IClusterEvidence : IIntervalEvidence
{
    /// <summary>The interval that its clusters allow; null where it has none.</summary>
    IntervalMethod? ClusterMethod { get; }

    /// <summary>That of ln(1 − PAF).</summary>
    JackknifeError ErrorOfLogRemaining { get; }
}

/// <summary>
/// The log complement, with the jackknife's standard error and Student's t, since clusters may be few.
/// </summary>
internal class JackknifeInterval(IntervalMethod method = IntervalMethod.Jackknife, string name = "cluster jackknife")
    : IntervalRule(method, name)
{
    public override bool IsCompared => false;

    public override string Explanation => "It leaves out one cluster at a time, and uses Student's t.";

    protected virtual string Needs => "clusters";

    public override Estimate AddLimits(Estimate point, IIntervalEvidence? evidence)
    {
        if (evidence is not IClusterEvidence clusters || clusters.ClusterMethod != Method || point.Value is not < 1)
        {
            string reason = $"The {Name} interval is for a model with {Needs}, and a PAF below 1.";
            return point.WithoutLimits(Method, reason + " Use the default interval.");
        }

        double remaining = 1 - point.Value;
        double factor = Math.Exp(clusters.ErrorOfLogRemaining.Margin(point.Level));
        return point.WithLimits(Method, lower: 1 - remaining * factor, upper: 1 - remaining / factor);
    }
}
