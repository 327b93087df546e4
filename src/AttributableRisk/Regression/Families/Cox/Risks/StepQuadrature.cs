using MathNet.Numerics.Integration;

namespace AttributableRisk;

/// <summary>
/// Points s and weights ω for which Σ ω·exp(−s·h) is ∫₀¹ exp(−s·h) ds to nine digits, by Gauss's rule.
/// </summary>
internal static class StepQuadrature
{
    /// <summary>Enough for the hazards that a fit under separation reaches.</summary>
    private const int MostHalvings = 60;

    /// <summary>
    /// The greatest h at which the rule with 1, 2, 3 … points is that close. The error with n points is about
    /// h²ⁿ·n!⁴/((2n + 1)·(2n)!³).
    /// </summary>
    private static readonly double[] Reaches = [1.5e-4, 0.045, 0.35, 1.07, 2.1, 3.5, 5.2, 7];

    private static readonly (double Point, double Weight)[][] Rules =
    [
        [(0.5, 1)],
        .. Enumerable.Range(2, Reaches.Length - 1).Select(GaussRule),
    ];

    /// <summary>The fewest points that serve for every h from 0 to this one, in ascending order.</summary>
    public static (double Point, double Weight)[] UpTo(double hazard)
    {
        int rule = Array.FindIndex(Reaches, reach => hazard <= reach);
        if (rule >= 0)
        {
            return Rules[rule];
        }

        // A steep curve does nearly all of its falling at the start, so the pieces halve towards 0.
        double halvings = double.MinNumber(MostHalvings, Math.Ceiling(Math.Log2(hazard / Reaches[^1])));
        List<(double, double)> points = [];
        double from = 0;
        for (double to = Math.Pow(2, -halvings); to <= 1; to *= 2)
        {
            double width = to - from;
            points.AddRange(Rules[^1].Select(each => (from + width * each.Point, width * each.Weight)));
            from = to;
        }

        return [.. points];
    }

    private static (double, double)[] GaussRule(int points)
    {
        var rule = new GaussLegendreRule(0, 1, points);
        return [.. rule.Abscissas.Zip(rule.Weights).Order()];
    }
}
