package dev.codeloop.shared.syntax;

import dev.codeloop.shared.syntax.Node.Kind;
import java.util.HashMap;
import java.util.Map;

/** Sorts the node types of all the grammars into {@link Kind}s. The grammars share most names, so one table serves. */
final class NodeKinds {
    private static final Map<String, Kind> BY_TYPE = new HashMap<>();

    static {
        put(Kind.BLOCK, """
                block statement_block statement_list statements import_list class_body interface_body enum_body
                enum_body_declarations enum_class_body annotation_type_body constructor_body declaration_list match_block""");
        put(Kind.ANNOTATED, "decorated_definition");
        put(Kind.ANNOTATION, "annotation marker_annotation decorator attribute_item");
        put(Kind.IMPORT, """
                import_statement import_from_statement future_import_statement import_declaration import_header
                package_declaration package_clause package_header use_declaration extern_crate_declaration""");
        put(Kind.TYPE, """
                class_definition class_declaration abstract_class_declaration interface_declaration enum_declaration
                record_declaration annotation_type_declaration object_declaration companion_object type_alias
                type_alias_declaration internal_module type_spec struct_item enum_item union_item trait_item type_item
                mod_item""");
        put(Kind.FUNCTION, """
                function_definition function_declaration generator_function_declaration function_signature
                method_definition method_declaration constructor_declaration compact_constructor_declaration
                secondary_constructor static_initializer anonymous_initializer getter setter function_item
                function_signature_item""");
        put(Kind.LAMBDA, """
                lambda lambda_expression lambda_literal arrow_function function_expression generator_function
                anonymous_function func_literal closure_expression""");
        put(Kind.VARIABLE, """
                variable_declarator field_definition public_field_definition property_signature property_declaration
                var_spec const_spec short_var_declaration let_declaration const_item static_item""");
        put(Kind.ASSIGNMENT, "assignment assignment_expression assignment_statement");
        put(Kind.IF, "if_statement if_expression");
        put(Kind.SWITCH, """
                switch_statement switch_expression expression_switch_statement type_switch_statement match_statement
                match_expression when_expression""");
        put(Kind.LOOP, """
                for_statement for_in_statement enhanced_for_statement for_expression while_statement while_expression
                do_statement do_while_statement loop_expression""");
        put(Kind.TRY, "try_statement try_with_resources_statement");
        put(Kind.CATCH, "catch_clause catch_block except_clause");
        put(Kind.RETURN, "return_statement return_expression");
        put(Kind.JUMP, "break_statement break_expression continue_statement continue_expression");
        put(Kind.THROW, "throw_statement raise_statement");
        put(Kind.ASSERT, "assert_statement");
        put(Kind.CALL, """
                call call_expression method_invocation new_expression object_creation_expression constructor_invocation
                macro_invocation infix_expression""");
        put(Kind.ARGUMENTS, "arguments argument_list value_arguments annotation_argument_list");
        put(Kind.MEMBER, """
                attribute member_expression field_access selector_expression field_expression navigation_expression
                directly_assignable_expression scoped_identifier scoped_type_identifier qualified_type user_type
                generic_type generic_function""");
        put(Kind.INDEX, "subscript subscript_expression array_access index_expression indexing_expression");
        put(Kind.BINARY, """
                binary_expression binary_operator boolean_operator comparison_operator instanceof_expression
                additive_expression multiplicative_expression comparison_expression equality_expression check_expression
                conjunction_expression disjunction_expression""");
        put(Kind.UNARY, "unary_expression unary_operator not_operator prefix_expression");
        put(Kind.TERNARY, "ternary_expression conditional_expression");
        put(Kind.PARENTHESES, "parenthesized_expression");
        put(Kind.NAME, """
                identifier simple_identifier type_identifier field_identifier package_identifier property_identifier
                private_property_identifier shorthand_property_identifier this this_expression self super
                super_expression""");
        put(Kind.STRING, """
                string string_literal template_string raw_string_literal interpreted_string_literal character_literal
                char_literal rune_literal regex""");
        put(Kind.NUMBER, """
                number integer float integer_literal int_literal float_literal real_literal long_literal hex_literal
                bin_literal unsigned_literal imaginary_literal decimal_integer_literal hex_integer_literal
                octal_integer_literal binary_integer_literal decimal_floating_point_literal hex_floating_point_literal""");
    }

    private NodeKinds() {}

    private static void put(Kind kind, String types) {
        for (var type : types.split("\\s+", -1)) BY_TYPE.put(type, kind);
    }

    static Kind of(String type) {
        return BY_TYPE.getOrDefault(type, Kind.OTHER);
    }

    /** Some types cover several kinds, which the first keyword tells apart. */
    static Kind of(String type, Token first) {
        if (type.equals("try_expression")) return first.is("try") ? Kind.TRY : Kind.OTHER;
        if (!type.equals("jump_expression")) return of(type);
        return first.is("throw") ? Kind.THROW : first.is("return") ? Kind.RETURN : Kind.JUMP;
    }

    static boolean isComment(String type) {
        return type.equals("comment")
                || type.endsWith("_comment")
                || type.equals("hash_bang_line")
                || type.startsWith("shebang");
    }

    /** Code inside a string. */
    static boolean isInterpolation(String type) {
        return type.equals("template_substitution")
                || type.equals("interpolation")
                || type.equals("interpolated_expression");
    }
}
