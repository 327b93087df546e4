using System.Text.Json.Nodes;

namespace AttributableRisk.Tests;

public class PooledPafTests
{
    [Fact]
    public void Areas_pool_by_cases()
    {
        JsonNode item = Case("published", "two areas pool by cases, not by adding or averaging fractions");
        double[] pafs = Numbers(item["input"]["pafs"]);
        double[] cases = Numbers(item["input"]["cases"]);

        PooledPaf pooled = Published.Pool(("North", pafs[0], cases[0]), ("South", pafs[1], cases[1]));

        Close((double)item["expected"]["paf"], pooled.Paf().Value);
        Close((double)item["expected"]["attributableCases"], pooled.AttributableCases().Value);
    }

    [Theory]
    [InlineData(IntervalMethod.Wald)]
    [InlineData(IntervalMethod.LogComplement)]
    [InlineData(IntervalMethod.Logit)]
    [InlineData(IntervalMethod.Bootstrap)]
    public void Attributable_cases_have_the_interval_that_was_asked_for(IntervalMethod interval)
    {
        static PooledPaf Pool(double error) =>
            Published.Pool(
                ("a", new Uncertain(0.6, 0.08), new Uncertain(700, error)),
                ("b", 0.1, new Uncertain(300, error))
            );

        Estimate cases = Pool(error: 0.001).AttributableCases(interval);

        Assert.Equal(interval, cases.Interval);
        Close(1000 * Pool(error: 0.001).Paf(interval).Lower, cases.Lower, 1e-4);
    }

    [Fact]
    public void Wald_limits_of_attributable_cases_allow_for_the_cases_being_weights_too()
    {
        Estimate cases = Published
            .Pool(("a", 0.6, new Uncertain(700, 50)), ("b", 0.1, 300))
            .AttributableCases(IntervalMethod.Wald);

        Close(450 + 1.959963985 * 0.6 * 50, cases.Upper);
    }

    [Fact]
    public void A_groups_warning_goes_with_it_into_the_pool()
    {
        PublishedPaf biased = Published.FromPrevalence(3, 0.1, adjusted: true);

        Notes(Published.Pool(("a", biased, 10)), "this PAF is biased");
    }

    [Fact]
    public void A_shared_ratio_does_not_average_out()
    {
        PooledPaf pooled = TwoLikeAreas(sharedRatios: true);

        Same(pooled.ByGroup()["North"], pooled.Paf());
    }

    [Fact]
    public void Independent_ratios_average_out()
    {
        Estimate shared = TwoLikeAreas(sharedRatios: true).Paf();
        Estimate independent = TwoLikeAreas(sharedRatios: false).Paf();

        Close(shared.StandardError / Math.Sqrt(2), independent.StandardError);
    }

    [Fact]
    public void The_table_has_a_row_for_each_group_and_one_for_all() =>
        Assert.Equal(3, TwoLikeAreas(sharedRatios: true).ToDataFrame().Rows.Count);

    [Fact]
    public void A_percentage_in_a_file_is_refused_with_its_line()
    {
        StudyData table = Csv("area,rr,lo,hi,p\nNorth,2,1.5,2.667,30");

        Refuses(() => table.PublishedPafs("area", "rr", "lo", "hi", adjusted: false, "p"), "line 2", "0.3");
    }

    private static PooledPaf TwoLikeAreas(bool sharedRatios) =>
        Csv("area,rr,lo,hi,p,cases\nNorth,2,1.5,2.667,0.3,500\nSouth,2,1.5,2.667,0.3,500")
            .PublishedPafs("area", "rr", "lo", "hi", adjusted: false, "p", cases: "cases", sharedRatios: sharedRatios);
}
