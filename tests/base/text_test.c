#include "support/lab.h"

Test(text, numbers_are_strict)
{
    static const char *const wrong[] = {"",      "nan", "inf", "0x10", "1,5",
                                        "1e999", "1 2", "--1", "e"};
    double real;
    int64_t integer;
    for (size_t i = 0; i < COUNT(wrong); i++)
        cr_assert_not(text_to_real(wrong[i], &real), "%s", wrong[i]);
    cr_assert(text_to_integer("1e3", &integer) && integer == 1000);
    cr_assert(text_to_integer("010", &integer) && integer == 10);
    cr_assert_not(text_to_integer("1.5", &integer));
    cr_assert_not(text_to_integer("9223372036854775808", &integer));
    cr_assert_str_eq(text_fixed(-0.001, 2).text, "0.00");
    cr_assert_str_eq(text_exact(0.1).text, "0.1");
}

Test(text, a_quoted_word_reaches_the_shell_as_it_is)
{
    static const char word[] = "it's $HOME; `ls` \"*\" \\";
    struct buffer quoted = {0};
    text_quote_for_shell(&quoted, word);
    cr_assert_str_eq(must("printf %%s %s", buffer_finish(&quoted, &test_arena)), word);
}
