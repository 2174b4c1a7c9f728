use wstable_formats::read_gfan;

#[test]
fn bases_over_any_field_keep_their_leading_terms_first() {
    let (ring, bases) =
        read_gfan("Z/32003Z[a,b]\n{{\nb^4+1+31994*b,\na+21335*b^2}\n,\n{\na^2-b,\nb^2+1+32000*a}\n}\n").unwrap();
    let shown: Vec<Vec<String>> =
        bases.iter().map(|basis| basis.iter().map(|terms| ring.display_list(terms).to_string()).collect()).collect();
    assert_eq!(shown, [["b^4, 1, b", "a, b^2"], ["a^2, b", "b^2, 1, a"]]);
    assert_eq!(read_gfan("Q[x1,x2]{{x1*x2-8/13+5/13*x2}}").unwrap().1[0][0].as_flat(), [1, 1, 0, 0, 0, 1]);
}

#[test]
fn anything_but_a_whole_list_of_bases_is_refused_at_its_place() {
    for text in [
        "",
        "Q[x,y]",
        "Q[x,y]{x^2-y}",
        "Q[x,y]{{x^2-y}",
        "Q[x,y]{{x-z}}",
        "Q[x,y]{}",
        "Q[x,y]{{0}}",
        "Q[x,y]{{x}} more",
        "{{x}}",
    ] {
        assert!(read_gfan(text).unwrap_err().position().is_some(), "{text}");
    }
}

#[test]
fn clearing_long_denominators_is_charged() {
    let terms: Vec<String> = (1..8000).map(|k| format!("1/{}*x^{k}", 1_000_000_007 + k)).collect();
    let text = format!("Q[x]{{{{{}}}}}", terms.join("+"));
    let read = wstable_formats::internal::read_gfan_bases_within(&text, &wstable_core::Budget::new(1000));
    assert!(read.unwrap_err().to_string().contains("work limit"));
}
