using MathNet.Numerics.Distributions;

namespace AttributableRisk.Tests;

public class DoseErrorBiasTests
{
    private static readonly DoseResponse Curve = DoseResponse.LogLinear(
        Uncertain.ParseRatio("1.118 (1.06, 1.179)"),
        per: 10
    );

    private static readonly StudyData Areas = StudyData.Read(Awkward("doses-near-a-limit.csv"));

    [Fact]
    public void Errors_near_a_limit_or_a_threshold_warn_on_every_estimate()
    {
        Burden measured = Areas.Burden(Curve, "dose", deaths: "deaths", doseError: "se");
        Burden[] bent = [measured.Under(DoseTarget.AtMost(10)), measured.WithCurve(Curve.WithThreshold(10))];

        Assert.All(bent, burden => Notes(burden.Paf(), "the estimate is too high"));
        Assert.All(bent, burden => Notes(burden.AttributableCases(), "the estimate is too high"));
    }

    [Fact]
    public void Errors_far_from_any_kink_do_not_warn() =>
        Assert.DoesNotContain(Areas.Burden(Curve, "dose", deaths: "deaths", doseError: "se").Notes, note =>
            note.Contains("average out")
        );

    [Fact]
    public void The_size_is_the_mean_excess_of_a_normal_error_over_the_threshold()
    {
        // At a threshold, the error's mean excess is its standard error times φ(0), and the curve is nearly straight.
        var nearlyStraight = DoseResponse.Linear(1.0001, per: 1, threshold: 10);
        Burden burden = Csv("dose,se,deaths\n10,1,1e6\n10,2,1e6")
            .Burden(nearlyStraight, "dose", deaths: "deaths", doseError: "se");
        double expected = 1e6 * 1e-4 * (1 + 2) * Normal.PDF(0, 1, 0);

        string note = Assert.Single(burden.Notes, each => each.Contains("average out"));

        Assert.Contains("may account for the whole estimate", note);

        Close(
            expected,
            double.Parse(note.Split("from 0 to ")[1].Split(' ')[0], System.Globalization.CultureInfo.InvariantCulture),
            0.03
        );
    }
}
